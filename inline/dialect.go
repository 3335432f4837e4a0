package inline

import (
	"io/fs"
	"slices"

	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/syntax"
)

// dialect is the part of a config that decides how a template compiles.
type dialect struct {
	syntax.Style
	unindent bool
	escape   filter.Escape
	custom   []string // the names of the filters
	funcs    map[string]any
	parts    []part
	files    fs.FS
}

// part is what [WithPart] offers.
type part struct{ name, tmpl string }

// canBeCached reports whether the dialect can be compared: files may change, and functions have no equality.
func (d *dialect) canBeCached() bool { return d.files == nil && d.funcs == nil }

// sameAs reports whether a template compiles alike in both dialects. Both can be cached.
func (d *dialect) sameAs(other *dialect) bool {
	return d.Style == other.Style && d.unindent == other.unindent && d.escape == other.escape &&
		slices.Equal(d.custom, other.custom) && slices.Equal(d.parts, other.parts)
}

func (d *dialect) source(tmpl string) program.Source {
	if d.unindent {
		return program.Source{Written: tmpl, Text: Unindent(tmpl)}
	}
	return program.AsWritten(tmpl)
}

func (d *dialect) offer(name string) (program.Source, bool, error) {
	for _, p := range slices.Backward(d.parts) {
		if p.name == name {
			return d.source(p.tmpl), true, nil
		}
	}
	if d.files == nil {
		return program.Source{}, false, nil
	}
	return program.OfferFiles(d.files)(name)
}

func (d dialect) compile(tmpl string) (*program.Program, error) {
	options := program.Options{Style: d.Style, Escape: d.escape, Filters: filter.Catalogue{Custom: d.custom, Funcs: d.funcs}}
	if d.parts != nil || d.files != nil {
		options.Parts = d.offer
	}
	prog, err := program.Compile(d.source(tmpl), options)
	return prog, exported(err)
}
