package program

import (
	"fmt"

	"github.com/render/render/internal/value/rawjson"
)

// Place is a piece of a template, most often a tag, and where it was written.
type Place struct {
	Text         string
	Path         string
	Line, Column int
	Part         string // the name of the offered part that it is in, or "" for the template itself
}

// Mistake is a failure or a warning at a place.
type Mistake struct {
	Place
	Err  error
	Node *Node // nil unless the place is a tag

	// Element is the innermost element of raw JSON that was being worked on, if any. It is good as long as its Doc.
	Element rawjson.Node
}

// Mistake returns err as a mistake at n.
func (n *Node) Mistake(err error) *Mistake { return &Mistake{Place: n.Place, Err: err, Node: n} }

func (m *Mistake) Error() string {
	return fmt.Sprintf("%d:%d: %s: %v", m.Line, m.Column, m.Text, m.Err)
}
func (m *Mistake) Unwrap() error { return m.Err }

// Mistakes gathers what is wrong with a template.
type Mistakes struct {
	List []*Mistake
	seen map[string]bool
}

// Has reports whether a tag that is spelled like n's has been added.
func (m *Mistakes) Has(n *Node) bool { return m.seen[n.Place.Text] }

// WantsHint limits hints to the first few, as each costs a pass over the keys of a container.
func (m *Mistakes) WantsHint() bool { return len(m.List) < 20 }

// Add adds a mistake at n.
func (m *Mistakes) Add(n *Node, err error) {
	if m.seen == nil {
		m.seen = map[string]bool{}
	}
	m.seen[n.Place.Text] = true
	m.List = append(m.List, n.Mistake(err))
}

// Err returns the list as one error, or nil if it is empty.
func (m *Mistakes) Err() error {
	if len(m.List) == 0 {
		return nil
	}
	return Several(m.List)
}

// Several is an error of one mistake or more.
type Several []*Mistake

func (s Several) Error() string { return s[0].Error() }
func (s Several) Unwrap() error { return s[0] }

// Split returns the mistakes that an error from compiling or rendering is made of. Any other error has none.
func Split(err error) []*Mistake {
	switch err := err.(type) { //nolint:errorlint // one that is wrapped is the user's own
	case Several:
		return err
	case *Mistake:
		return []*Mistake{err}
	}
	return nil
}
