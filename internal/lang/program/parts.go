package program

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"

	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/near"
)

// Part is a piece of a template that has a name.
type Part struct {
	Nodes []Node

	isDefined bool    // by a tag, and not by being offered
	isOwn     bool    // that tag is in the template itself
	isFilled  bool    // that tag has been compiled
	users     []*Part // the parts that use it
	usesLast  bool    // @last stands in it, or in a part that it uses
}

// Offer returns the part of a name, if there is one.
type Offer func(name string) (source Source, found bool, err error)

// OfferFiles offers each file of fsys by its path, byte for byte.
func OfferFiles(fsys fs.FS) Offer {
	return func(name string) (Source, bool, error) {
		if !fs.ValidPath(name) {
			return Source{}, false, nil
		}
		text, err := fs.ReadFile(fsys, name)
		if err != nil && isNoFile(fsys, name, err) {
			return Source{}, false, nil
		}
		return AsWritten(string(text)), err == nil, err
	}
}

// isNoFile reports whether a file could not be read because it is absent, is a folder, or lies under a file.
func isNoFile(fsys fs.FS, name string, err error) bool {
	if info, statErr := fs.Stat(fsys, name); statErr == nil {
		return info.IsDir()
	}
	for above := path.Dir(name); above != "."; above = path.Dir(above) {
		if info, statErr := fs.Stat(fsys, above); statErr == nil && !info.IsDir() {
			return true
		}
	}
	return errors.Is(err, fs.ErrNotExist)
}

// pairedFile is a file whose tags have been found.
type pairedFile struct {
	*syntax.Paired
	file *File
}

// library gathers the files of a template, and the parts that they define and use.
type library struct {
	*Program
	files  []pairedFile // the template first
	shared syntax.Shared
}

// read reads the template, and then each offered part that something which has been read uses.
func (l *library) read(template Source) *Mistake {
	l.add("", template)
	asked := map[string]bool{}
	for i := 0; i < len(l.files) && l.Parts != nil; i++ {
		d := l.files[i]
		for use := range d.Tags(syntax.Part) {
			if part := l.parts[use.Name]; part != nil && part.isOwn || asked[use.Name] {
				continue
			}
			asked[use.Name] = true
			source, found, err := l.Parts(use.Name)
			if err != nil {
				place := d.file.PlaceOf(use.Start)
				place.Text, place.Path = d.file.Text[use.Start:use.End], use.Name
				return &Mistake{Place: place, Err: err}
			}
			if found {
				l.parts[use.Name] = new(Part)
				l.add(use.Name, source)
			}
		}
	}
	if l.Parts != nil || len(l.parts) > 0 {
		l.HasParts = true
		l.shared.Parts = func(name string) bool { return l.parts[name] != nil }
	}
	return nil
}

func (l *library) add(name string, source Source) {
	d := pairedFile{Paired: syntax.Read(source.Text, l.Style), file: newFile(name, source)}
	l.files = append(l.files, d)
	l.shared.Add(d.Paired)
	l.Weight += 2 * len(source.Written)
	for definition := range d.Tags(syntax.Definition) {
		if l.parts[definition.Name] == nil || definition.Name == name {
			l.parts[definition.Name] = &Part{isDefined: true, isOwn: name == ""}
		}
	}
}

var errDefinedTwice = errors.New("a part of this name is defined already")

// define gives a part its nodes. A definition in an offered part gives way to the template's own, and to an offer.
func (l *library) define(name string, in *File, nodes []Node) error {
	switch part := l.parts[name]; {
	case !part.isDefined || part.isOwn && in != l.File:
	case part.isFilled:
		return errDefinedTwice
	default:
		part.Nodes, part.isFilled = nodes, true
	}
	return nil
}

// absence is the error for a name that no part has.
func (l *library) absence(name string) error {
	const mostNames = 100 // since each unknown name is compared with them all
	err := fmt.Errorf("%w: there is no such part", scope.ErrMissing)
	if len(l.parts) > mostNames {
		return err
	}
	return near.Suggest(err, name, slices.Collect(maps.Keys(l.parts)))
}

// markLengths finds the sections that have @last in their body, or in a part that it uses.
func (l *library) markLengths() {
	var using []*Part
	for _, part := range l.parts {
		if markLength(part.Nodes, part) {
			using = append(using, part)
		}
	}
	for len(using) > 0 {
		part := using[0]
		using = using[1:]
		if !part.usesLast {
			part.usesLast, using = true, append(using, part.users...)
		}
	}
	for _, part := range l.parts {
		markLength(part.Nodes, nil)
	}
	markLength(l.Nodes, nil)
}

// markLength reports whether nodes are known to use @last. If owner is not nil, it becomes a user of their parts.
func markLength(nodes []Node, owner *Part) (usesLast bool) {
	for i := range nodes {
		n := &nodes[i]
		if n.Part != nil && owner != nil {
			n.Part.users = append(n.Part.users, owner)
		}
		for e := range n.All() {
			usesLast = usesLast || e.Path.Loop == syntax.Last
		}
		n.NeedsLength = markLength(n.Body, owner)
		usesLast = markLength(n.Else, owner) || usesLast || n.NeedsLength || n.Part != nil && n.Part.usesLast
	}
	return usesLast
}

// partOfEachNode leaves out the nodes of the template itself.
func (p *Program) partOfEachNode() map[*Node]*Part {
	partOf := map[*Node]*Part{}
	for _, part := range p.parts {
		eachNode(part.Nodes, func(n *Node) { partOf[n] = part })
	}
	return partOf
}

func eachNode(nodes []Node, visit func(*Node)) {
	for i := range nodes {
		visit(&nodes[i])
		eachNode(nodes[i].Body, visit)
		eachNode(nodes[i].Else, visit)
	}
}
