package program

import "github.com/render/render/internal/rawjson"

// Input is a parsed record together with names from elsewhere. The command renders with it, since its names depend on
// the record and on how a tag uses them, which a map of vars cannot express.
type Input struct {
	Record rawjson.Node // zero if there is no data
	Names  Names        // may be nil

	// LoneIsJSON makes a template that is one placeholder a JSON document to the JSON escape.
	LoneIsJSON bool
}

// Names gives the value of a path's first key, when the search for it has reached the root.
type Names interface {
	Over(p *Path) (value any, ok bool)  // wins over the data's key
	Under(p *Path) (value any, ok bool) // is asked if the data has none
	List() []string                     // for a hint
}
