package scope

import (
	"fmt"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/data"
)

// Names are names from outside the data, which may depend on the data and on how a tag uses them. They are asked
// for a path's first key when the search for it has reached the root.
type Names interface {
	Over(p *Path) (value any, ok bool)  // wins over the data's key
	Under(p *Path) (value any, ok bool) // is asked if the data has none
	List() []string                     // for a hint
}

// Origin is what @record says.
type Origin struct {
	Index  int // among the records that reach the template
	IsLast bool
	File   string // "" for a record from no file
	Line   int
}

func (o *Origin) load(v *data.Value, name string) {
	switch {
	case name == syntax.RecordIndex:
		v.SetInt(o.Index)
	case name == syntax.RecordNumber:
		v.SetInt(o.Index + 1)
	case name == syntax.RecordFirst:
		v.SetBool(o.Index == 0)
	case name == syntax.RecordLast:
		v.SetBool(o.IsLast)
	case o.File == "":
		v.SetMissing(errNoFile)
	case name == syntax.RecordFile:
		v.SetText(o.File)
	default:
		v.SetInt(o.Line)
	}
}

var errNoFile = fmt.Errorf("%w: this record comes from no one file", ErrMissing)
