package scope

import (
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/rawjson"
)

// Stack is the values that are current during one render, from the root to the innermost section's.
type Stack struct {
	data.Context

	Vars  map[string]any // win over the root's keys
	Names Names          // in place of Vars; may be nil

	// Explains makes a missing value remember where its path gave out, for [Stack.Explain].
	Explains bool

	// Current is the value of the innermost frame, or data.Nothing if that is a root with more to it.
	Current *data.Value

	frames       []Frame
	root         data.Value
	rootErr      error // why there is no root, for the first path that needs it
	hasPlainRoot bool  // it is a frame like any other
	gap          gap
}

// Frame is a value that paths start from: the root, or what a section or a KEY made current.
type Frame struct {
	Value *data.Value

	InList bool // it is an element in a section, and the next two are set
	Index  int
	IsLast bool

	IsKey bool // it is the element that a KEY is worked out for, which @parent passes over
}

// SetElement makes the frame that of a list's element.
func (f *Frame) SetElement(index int, isLast bool) { f.InList, f.Index, f.IsLast = true, index, isLast }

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
	if len(s.frames) == 0 {
		s.frames = append(s.frames, Frame{Value: &s.root})
	}
	s.hasPlainRoot = s.Vars == nil && s.Names == nil && s.rootErr == nil
	s.findCurrent()
}

func (s *Stack) findCurrent() {
	s.Current = s.frames[len(s.frames)-1].Value
	if len(s.frames) == 1 && !s.hasPlainRoot {
		s.Current = data.Nothing
	}
}

// RootErr returns why the data could not be loaded, or nil.
func (s *Stack) RootErr() error { return s.rootErr }

// End is [data.Context.End] for the stack too.
func (s *Stack) End() error {
	s.root, s.frames = data.Value{}, s.frames[:1]
	if !s.hasPlainRoot || s.gap.path != nil {
		s.Vars, s.Names, s.rootErr, s.gap = nil, nil, nil, gap{}
	}
	return s.Context.End()
}

// Push makes a value current, until [Stack.Pop].
func (s *Stack) Push(f Frame) {
	s.frames = append(s.frames, f)
	s.Current = f.Value
}

// Pop ends the innermost frame.
func (s *Stack) Pop() {
	s.frames = s.frames[:len(s.frames)-1]
	s.findCurrent()
}

// Innermost returns the innermost frame. It is good until the next [Stack.Push].
func (s *Stack) Innermost() *Frame { return &s.frames[len(s.frames)-1] }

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
