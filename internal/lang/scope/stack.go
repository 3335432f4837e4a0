package scope

import (
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/rawjson"
)

// Stack is the values that are current during one render, from the root to the innermost section's.
type Stack struct {
	data.Context
	Visible[*data.Value]

	Vars  map[string]any // win over the root's keys
	Names Names          // in place of Vars; may be nil

	Origin *Origin // of the root, if the template has @record

	// Explains makes a missing value remember where its path gave out, for [Stack.Explain].
	Explains bool

	// Watcher is told of each name that is not found in the current value. It may be nil.
	Watcher Watcher

	// Current is the value of the innermost frame, or data.Nothing if that is a root with more to it.
	Current *data.Value

	root         data.Value
	rootErr      error // why there is no root, for the first path that needs it
	hasPlainRoot bool  // it is a frame like any other
	gap          gap
}

// Watcher looks for names that are found in the wrong place.
type Watcher interface {
	// Passed is told of each path that a frame or a @let at that depth has answered, before any frames inside it.
	Passed(p *Path, depth int)
	// OutsideLoop is told of a name such as @first that no loop gives a value.
	OutsideLoop()
}

// SetRoot starts a render with the caller's data. Vars and Names are set by then.
func (s *Stack) SetRoot(x any) {
	s.rootErr = s.LoadData(&s.root, x)
	s.enterRoot()
}

// SetRecord is [Stack.SetRoot] for raw JSON that is parsed already.
func (s *Stack) SetRecord(record rawjson.Node) {
	s.LoadRecord(&s.root, record)
	s.enterRoot()
}

func (s *Stack) enterRoot() {
	if len(s.Frames) == 0 {
		s.Frames = append(s.Frames, Frame[*data.Value]{Value: &s.root})
	}
	s.hasPlainRoot = s.Vars == nil && s.Names == nil && s.rootErr == nil
	s.findCurrent()
}

func (s *Stack) findCurrent() {
	s.Current = s.Frames[len(s.Frames)-1].Value
	if len(s.Frames) == 1 && !s.hasPlainRoot {
		s.Current = data.Nothing
	}
}

// RootErr returns why the data could not be loaded, or nil.
func (s *Stack) RootErr() error { return s.rootErr }

// End is [data.Context.End] for the stack too.
func (s *Stack) End() error {
	s.root, s.Frames = data.Value{}, s.Frames[:1]
	if !s.hasPlainRoot || s.gap.path != nil {
		s.Vars, s.Names, s.rootErr, s.gap = nil, nil, nil, gap{}
	}
	return s.Context.End()
}

// Push makes a value current, until [Stack.Pop]. isKey says that it is the element of a KEY.
func (s *Stack) Push(v *data.Value, isKey bool) {
	s.Frames = append(s.Frames, Frame[*data.Value]{Value: v, IsKey: isKey})
	s.Current = v
}

// Pop ends the innermost frame.
func (s *Stack) Pop() {
	s.Frames = s.Frames[:len(s.Frames)-1]
	s.findCurrent()
}

// HasRecord reports whether the root is raw JSON.
func (s *Stack) HasRecord() bool {
	_, isRaw := s.root.Whence()
	return isRaw
}

// InRecord returns the place of v in the raw JSON that is the root, or else the zero Node.
func (s *Stack) InRecord(v *data.Value) rawjson.Node {
	node, isRaw := v.Whence()
	root, hasRawRoot := s.root.Whence()
	doc, _ := node.Parts()
	rootDoc, _ := root.Parts()
	if !isRaw || !hasRawRoot || doc != rootDoc {
		return rawjson.Node{}
	}
	return node
}
