package walk

import (
	"errors"
	"fmt"

	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// This file looks for doubts while a render that takes notes goes on.

// watch is what one render has seen of its sections.
type watch struct {
	sections []open // by the depth of their frames
	lists    []loop // the first that sections have run over
	suspects []suspect
}

// open is a section that is running, and the number of its loop, if that is among the lists.
type open struct {
	*program.Node
	loop int
}

type loop struct {
	section *program.Node
	list    data.Value
	length  int
}

// suspect is a name that an element of a section's list lacked, and an outer value had.
type suspect struct {
	section, node *program.Node
	path          *scope.Path
	between       int // the sections that lie between the two

	lacking     int // the elements that lacked it
	loop, index int // the last of them
}

// These bound what a render remembers.
const maxLoops, maxSuspects = 10_000, 100

// sectionsInside counts the sections' frames inside the one at a depth.
func (w *watcher) sectionsInside(depth int) (count int) {
	for _, in := range w.run.Frames[depth+1:] {
		if !in.IsKey {
			count++
		}
	}
	return count
}

// suspect counts the element at a depth, which lacked the first key of p.
func (w *watcher) suspect(depth int, p *scope.Path) {
	t := &w.watch
	in, index := t.sections[depth-1], w.run.Frames[depth].Index
	for i := range t.suspects {
		if s := &t.suspects[i]; s.path == p && s.section == in.Node {
			if s.loop != in.loop || s.index != index {
				s.lacking, s.loop, s.index = s.lacking+1, in.loop, index
			}
			return
		}
	}
	if len(t.suspects) < maxSuspects {
		t.suspects = append(t.suspects, suspect{
			section: in.Node, node: w.node, path: p, between: w.sectionsInside(depth), lacking: 1, loop: in.loop, index: index,
		})
	}
}

func (t *watch) reset() {
	if len(t.sections) == 0 {
		return
	}
	clear(t.lists)
	t.sections, t.lists, t.suspects = t.sections[:0], t.lists[:0], t.suspects[:0]
}

func (w *Walker) takeNotes(notes *Notes) {
	if notes != nil {
		w.notes, w.run.Explains, w.run.Warner, w.run.Watcher = notes, true, (*watcher)(w), (*watcher)(w)
	}
}

func (w *Walker) warn(n *program.Node, err error) {
	if !w.notes.Warnings.Has(n) {
		w.notes.Warnings.Add(n, err)
	}
}

// watchSection is told of a section whose frame has just been added, and of its value.
func (w *Walker) watchSection(n *program.Node, v *data.Value) {
	r, t := &w.run, &w.watch
	depth := len(r.Frames) - 1
	t.sections = append(t.sections[:depth-1], open{Node: n, loop: len(t.lists)})
	switch {
	case v.IsResolved() && v.Repeats():
		if len(t.lists) < maxLoops {
			t.lists = append(t.lists, loop{section: n, list: *v, length: v.Len()})
		}
	case v.Kind() == shape.Bool:
		if n.ReadsItsLevel() && !w.notes.Warnings.Has(n) {
			w.warn(n, doubt.LevelOfTrue(n))
		}
	case v.Shape() != nil && !w.notes.Warnings.Has(n):
		for _, p := range n.PathsInside {
			if p.Name() == "" || p.Use.InKey || p.IsName {
				continue
			}
			if method := doubt.IncidentalMethod(v.Shape(), &p.Keys[0], r.Methods); method != "" && r.HolderOf(p.Keys[:1], depth-1) >= 0 {
				w.warn(n, doubt.HidingMethod(n, method))
			}
		}
	}
}

// watcher is the walk as the filters and the scopes see it.
type watcher Walker

func (w *watcher) WantsWarning() bool { return !w.notes.Warnings.Has(w.node) }
func (w *watcher) Warn(err error)     { (*Walker)(w).warn(w.node, err) }

func (w *watcher) WarnOfFalseText() {
	const trouble = `text such as "false", "no" or "0" counts as true here; `
	if n := w.node; n.IsSection() && len(n.Filters) == 0 {
		w.Warn(fmt.Errorf(trouble+"write %s or %s, or %s to ask whether there is any text",
			doubt.WithFilter(n, "eq true"), doubt.WithFilter(n, "bool"), doubt.WithFilter(n, "present")))
		return
	}
	w.Warn(errors.New(trouble + "test it with bool or eq true, or with present to ask whether there is any text"))
}

func (w *watcher) OutsideLoop() {
	if w.prog.Style.HasRecord && w.WantsWarning() {
		w.Warn(errors.New("this speaks of a loop, and stands in none; for the records, write @record.first, @record.last or @record.number"))
	}
}

func (w *watcher) Passed(p *scope.Path, depth int) {
	r, t := &w.run, &w.watch
	isNamed := p.MayBeName && r.Named(p) != nil
	for depth++; depth < len(r.Frames) && p.Name() != ""; depth++ {
		switch in := &r.Frames[depth]; {
		case isNamed:
			if (in.InList || in.IsKey) && w.has(in.Value, p) {
				w.Warn(doubt.HiddenKey(w.node, p, w.sectionsInside(depth), w.prog.Style.Sep))
			}
		case in.IsKey:
		case in.InList:
			w.suspect(depth, p)
		case in.Value.Kind() == shape.Map && w.isUnread(t.sections[depth-1].Node, in.Value) && w.WantsWarning() && r.FirstValueHas(in.Value, p):
			w.Warn(doubt.ErrNoLoop)
		}
	}
}

// has reports whether v is a map or a struct with p's first key. It calls nothing.
func (w *watcher) has(v *data.Value, p *scope.Path) bool {
	if v.Kind() != shape.Map && v.Kind() != shape.Struct || !v.IsResolved() || len(p.Keys) == 0 {
		return false
	}
	found, _ := w.run.HasKey(v, p.Keys[0].Name)
	return found
}

// isUnread reports whether a section's map has none of the names in its body.
func (w *watcher) isUnread(section *program.Node, m *data.Value) bool {
	for _, p := range section.PathsInside {
		if p.Scope == syntax.Current && len(p.Keys) == 0 || w.has(m, p) {
			return false
		}
	}
	return true
}

// judgeSuspects warns of each name that another element of the same section has.
func (w *Walker) judgeSuspects() {
	for i := range w.watch.suspects {
		if s := &w.watch.suspects[i]; w.watch.mayHave(s) && !w.notes.Warnings.Has(s.node) && w.someElementHas(s) {
			w.warn(s.node, doubt.BorrowedName(s.node, s.path, s.between, w.prog.Style.Sep))
		}
	}
}

// mayHave spares the search in the common case, where every element was seen to lack the name.
func (t *watch) mayHave(s *suspect) bool {
	elements := 0
	for i := range t.lists {
		if t.lists[i].section == s.section {
			elements += t.lists[i].length
		}
	}
	return elements > s.lacking || len(t.lists) == maxLoops
}

func (w *Walker) someElementHas(s *suspect) bool {
	for i := range w.watch.lists {
		l := &w.watch.lists[i]
		for at := 0; l.section == s.section && at < l.length && !w.run.Spent(); at++ {
			if w.run.Element(&w.value, &l.list, at) == nil && (*watcher)(w).has(&w.value, s.path) {
				return true
			}
		}
	}
	return false
}
