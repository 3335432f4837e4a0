package scope

import (
	"fmt"
	"slices"

	"github.com/render/render/internal/lang/syntax"
)

// Visible is what a path can see at some place in a template. V is a value in a render, a type in a check, and so on.
// Its methods are the one rule for where a name is looked for.
type Visible[V any] struct {
	Frames []Frame[V] // the root first
	Lets   []Let[V]   // that are in force, the latest last
}

// Let is a name that the template has given a value.
type Let[V any] struct {
	Name  string
	Value V
	Depth int // of the frame that was innermost then
}

// Named returns the @let that p starts with, or nil. That wins over every frame.
func (in *Visible[V]) Named(p *Path) *Let[V] {
	for i := len(in.Lets) - 1; i >= 0 && p.MayBeName; i-- {
		if in.Lets[i].Name == p.Keys[0].Name {
			return &in.Lets[i]
		}
	}
	return nil
}

// Let puts a name in force.
func (in *Visible[V]) Let(name string, value V) {
	in.Lets = append(in.Lets, Let[V]{Name: name, Value: value, Depth: len(in.Frames) - 1})
}

// Frame is what paths start from: the root, or what a section or a KEY made current.
type Frame[V any] struct {
	Value V

	InList bool // it is an element in a section, and in a render the next two are set
	Index  int
	IsLast bool

	IsKey bool // it is the element that a KEY is worked out for, which @parent passes over
}

// SetElement makes the frame that of a list's element.
func (f *Frame[V]) SetElement(index int, isLast bool) {
	f.InList, f.Index, f.IsLast = true, index, isLast
}

// Innermost returns the innermost frame. It is good until another is added.
func (in *Visible[V]) Innermost() *Frame[V] { return &in.Frames[len(in.Frames)-1] }

// Searched returns the first and the last frame that p looks in. The first that has its first key is the one that
// counts. Both are negative if there is no such parent.
func (in *Visible[V]) Searched(p *Path) (innermost, outermost int) {
	depth := len(in.Frames) - 1
	switch p.Scope {
	case syntax.Nearest:
		return depth, 0
	case syntax.Root:
		return 0, 0
	}
	for p.Scope == syntax.Parent && in.Frames[depth].IsKey {
		depth--
	}
	return depth - p.Parents, depth - p.Parents
}

// Loop returns the frame that a name such as @index speaks of, or why there is none.
func (in *Visible[V]) Loop(p *Path) (depth int, err error) {
	depth, _ = in.Searched(p)
	if depth < 0 {
		return 0, ErrNoParent
	}
	for depth > 0 && !in.Frames[depth].InList {
		depth--
	}
	if !in.Frames[depth].InList {
		return 0, ErrOutsideList
	}
	return depth, nil
}

// With returns what is visible inside one more frame, and leaves in as it is.
func (in *Visible[V]) With(inner Frame[V]) Visible[V] {
	return Visible[V]{Frames: append(slices.Clip(in.Frames), inner), Lets: in.Lets}
}

// WithLet is like [Visible.With], for one more name.
func (in *Visible[V]) WithLet(name string, value V) Visible[V] {
	after := Visible[V]{Frames: in.Frames, Lets: slices.Clip(in.Lets)}
	after.Let(name, value)
	return after
}

// Summary is the same for two places where each path finds alike, if none has more than so many @parents. It spells
// each frame that those reach, beyond them the distinct ones, and the names.
func (in *Visible[V]) Summary(parents int, spell func(V) string) string {
	var spelled []string
	for _, f := range slices.Backward(in.Frames) {
		one := fmt.Sprint(f.InList, spell(f.Value))
		if len(spelled) <= parents || !slices.Contains(spelled, one) {
			spelled = append(spelled, one)
		}
	}
	names := map[string]string{}
	for _, let := range in.Lets {
		names[let.Name] = spell(let.Value)
	}
	return fmt.Sprint(spelled, names)
}
