package scope

// Names are names from outside the data, which may depend on the data and on how a tag uses them. They are asked
// for a path's first key when the search for it has reached the root.
type Names interface {
	Over(p *Path) (value any, ok bool)  // wins over the data's key
	Under(p *Path) (value any, ok bool) // is asked if the data has none
	List() []string                     // for a hint
}
