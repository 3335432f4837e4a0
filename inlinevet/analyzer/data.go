package analyzer

import (
	"go/ast"
	"go/types"
	"maps"

	"github.com/render/render/internal/value/shape"
)

// shapeOf returns what is known of e's value, or nil if nothing is.
func (p *pass) shapeOf(e ast.Expr) *shape.Shape {
	t := p.TypesInfo.TypeOf(e)
	if _, isTuple := t.(*types.Tuple); t == nil || isTuple {
		return nil
	}
	return p.shapeAs(t, e)
}

// shapeAs returns the shape of e as a value of type t. A map literal has just the keys that it spells out.
func (p *pass) shapeAs(t types.Type, e ast.Expr) *shape.Shape {
	s := p.types.Of(t).Shape()
	if !isPlainMap(s) {
		return s
	}
	if entries, ok := p.entriesOf(e); ok {
		return shape.RecordOf(entries)
	}
	return s
}

// isPlainMap reports whether a type is a map with no method that bears on its keys or on how it prints.
func isPlainMap(s *shape.Shape) bool {
	if s.Kind != shape.Map {
		return false
	}
	findsMoreKeys := s.Getter || len(s.Names(true)) > 0 || len(s.Type.Key().Methods()) > 0
	return !findsMoreKeys && s.Printer == shape.NoPrinter
}

// entriesOf returns the shape of each value of a map literal whose keys are all constant strings. The value of a
// key that is set later is unknown.
func (p *pass) entriesOf(e ast.Expr) (map[string]*shape.Shape, bool) {
	literal, laterKeys := p.literalOf(e)
	if literal == nil || p.mapTypeOf(literal) == nil {
		return nil, false
	}
	entries, isRead := p.entries[literal]
	if !isRead {
		p.entries[literal] = nil // for a literal that holds itself
		entries = p.readEntries(literal, p.mapTypeOf(literal).Elem())
		p.entries[literal] = entries
	}
	if entries == nil {
		return nil, false
	}
	entries = maps.Clone(entries)
	for _, e := range laterKeys {
		key, ok := constantOf[string](p, e)
		if !ok {
			return nil, false
		}
		entries[key] = nil
	}
	return entries, true
}

func (p *pass) readEntries(literal *ast.CompositeLit, elem types.Type) map[string]*shape.Shape {
	entries := map[string]*shape.Shape{}
	for _, element := range literal.Elts {
		entry, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return nil
		}
		key, ok := constantOf[string](p, entry.Key)
		switch {
		case !ok:
			return nil
		case types.IsInterface(elem):
			entries[key] = p.shapeOf(entry.Value)
		default:
			entries[key] = p.shapeAs(elem, entry.Value)
		}
	}
	return entries
}
