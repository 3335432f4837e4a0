package inline

import (
	"sync"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/table"
)

// state is all that changes during one render.
type state struct {
	cfg     *config
	methods bool // whether funcs and methods may be called

	// out is the result so far. Filters use the room after it for their text.
	out []byte
	// stop is the most that out may hold. Each pass of a section that writes nothing lowers it.
	stop int

	scopes  [limit.Sections + 1]scope // the root first
	depth   int                       // the index of the current scope
	rootErr error                     // why there is no root, for the first placeholder that needs it
	subject value                     // what a placeholder or section is working on; here, it does not escape to the heap

	table      *table.Table // the innermost open one
	spareTable *table.Table

	json     rawjson.Reader
	firstDoc rawjson.Node // the first raw JSON to be loaded, which most often is the only one
	firstID  docID
	docs     map[docID]*rawjson.Node // the others
	picked   []rawjson.Node          // what the program's picker found in the root
	lent     bool                    // the value being loaded came from a call of the caller's code

	gap     gap
	missing mistakes
}

// scope is a value that paths start from: the root, or what a section made current.
type scope struct {
	value
	index, count int  // count is 0 unless the value is an element of a list
	lent         bool // see [state]
}

// maxPooled is the most bytes that a pooled buffer keeps, so that one huge result does not stay in memory.
const maxPooled = 1 << 20

var states = sync.Pool{New: func() any { return new(state) }}

// borrowState readies a state to go on with the result that starts at out[start].
func borrowState(cfg *config, out []byte, start int) *state {
	s := states.Get().(*state)
	s.cfg, s.methods, s.lent, s.out, s.stop = cfg, cfg.methods, false, out, start+cfg.limit
	return s
}

// release drops every reference to the caller's data.
func (s *state) release() {
	s.json.Release(&s.firstDoc)
	for i := range s.picked {
		s.json.Release(&s.picked[i])
	}
	clear(s.picked)
	s.picked = s.picked[:0]
	if s.docs != nil {
		for _, doc := range s.docs {
			s.json.Release(doc)
		}
		s.docs = nil
	}
	s.cfg, s.out, s.rootErr, s.firstDoc.Raw = nil, nil, nil, ""
	s.scopes[0], s.subject, s.gap, s.missing = scope{}, value{}, gap{}, mistakes{}
	states.Put(s)
}

type buffer struct{ bytes []byte }

var buffers = sync.Pool{New: func() any { return &buffer{make([]byte, 0, 1024)} }}

func borrowBuffer() *buffer { return buffers.Get().(*buffer) }

func (b *buffer) release() {
	if cap(b.bytes) <= maxPooled {
		b.bytes = b.bytes[:0]
		buffers.Put(b)
	}
}
