package data

import (
	"math"
	"reflect"
	"strings"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// Context is what one render or one fill needs to work with values. Its values are good until [Context.End].
type Context struct {
	// Out is the result so far. Text that is made on the way lies at its end, until it is put in its place.
	Out []byte

	limit.Budget
	Limit     int       // the most bytes that one text may have
	Methods   bool      // whether a path may call funcs and methods
	Iterators bool      // whether iterators may be run
	Foresight Foresight // if it is nil, each test of an iterator pauses it

	noCalls bool // a func that is reached is not called: JSON is being written, or the data chose the key

	spare       []*Value // see [Context.Borrow]
	inUse, most int      // how many of them are lent, and the most that have been

	recentShapes [127]recentShape // a prime, so that addresses spread over them

	// remembers is set once one of the fields below holds something.
	remembers bool
	allowed   map[uintptr]int // see [Context.AllowFor]
	key       reflect.Value   // see [Context.textKey]
	documents documents
	readings  readings
	failures  []*failure
}

// Begin readies c to append to out.
func (c *Context) Begin(out []byte, outputLimit int, methods bool) {
	c.Out, c.Limit, c.Budget = out, outputLimit, limit.NewBudget(outputLimit)
	c.Methods, c.Iterators = methods, methods
}

// End stops the iterators that were only peeked at, and drops every reference to the caller's data. It returns an
// error that one of them gave, and nothing has read.
func (c *Context) End() (err error) {
	if c.remembers {
		err = c.forgetReadings(0, true)
		c.documents.reset()
		if c.key.IsValid() {
			c.key.SetZero()
		}
		if len(c.allowed) > maxRemembered {
			c.allowed = nil
		}
		clear(c.allowed)
		c.readings, c.failures, c.remembers = readings{}, nil, false
	}
	for _, v := range c.spare[:c.most] {
		*v = Value{}
	}
	c.Out, c.inUse, c.most = nil, 0, 0
	return err
}

// maxRemembered is the size of a map past which it is made anew, not cleared.
const maxRemembered = 1024

// Borrow lends room for a value, which spares an allocation. [Context.Return] takes back the last that was lent.
func (c *Context) Borrow() *Value {
	if c.inUse == c.most {
		c.most++
		if c.most > len(c.spare) {
			c.spare = append(c.spare, new(Value))
		}
	}
	c.inUse++
	return c.spare[c.inUse-1]
}

// Return ends the last [Context.Borrow].
func (c *Context) Return() { c.inUse-- }

// BorrowAll is [Context.Borrow] for so many values, which [Context.ReturnAll] takes back.
func (c *Context) BorrowAll(n int) []*Value {
	for range n {
		c.Borrow()
	}
	return c.spare[c.inUse-n : c.inUse]
}

// ReturnAll ends the last [Context.BorrowAll].
func (c *Context) ReturnAll(values []*Value) { c.inUse -= len(values) }

// Since returns the text that was appended to Out from start on.
func (c *Context) Since(start int) string { return view.String(c.Out[start:]) }

// Room returns how long Out may get while one more text is made. That text is held to the limit on its own,
// even if a later filter would shorten it.
func (c *Context) Room() int { return len(c.Out) + c.Limit }

// Within fails if Out is longer than maxLen, or the budget is spent.
func (c *Context) Within(maxLen int) error {
	if len(c.Out) > maxLen {
		return limit.OutputExceeded(c.Limit)
	}
	c.Out = limit.MakeRoom(c.Out)
	return c.Err()
}

// An element counts as so many bytes of data, and less data than Large adds nothing to the budget.
const (
	elementSize = 64
	Large       = 4096
)

// AllowFor raises the budget by the size of a large list, map or text of the user's, the first time that it is met.
// A few passes over the data are then paid for, however large it is. What calls give may be made anew each time,
// so of that only the largest counts.
func (c *Context) AllowFor(v *Value) {
	if v.kind == shape.List || v.kind == shape.Map || len(v.text) >= Large {
		c.allowFor(v)
	}
}

// AllowForElements is [Context.AllowFor] for a list whose length is known.
func (c *Context) AllowForElements(list *Value, length int) {
	if length >= Large/elementSize {
		c.allowFor(list)
	}
}

func (c *Context) allowFor(v *Value) {
	size := len(v.text)
	if v.kind == shape.List || v.kind == shape.Map {
		size = elementSize * min(v.Len(), math.MaxInt>>16)
	}
	if size < Large || v.source == made {
		return
	}
	var address uintptr
	switch {
	case v.source == borrowed:
	case v.text != "":
		address = addressOf(v.text)
	case v.rv.Kind() != reflect.Array:
		address = v.rv.Pointer()
	}
	if c.allowed == nil {
		c.allowed = map[uintptr]int{}
	}
	if before := c.allowed[address]; size > before {
		c.Allow(size - before)
		c.allowed[address], c.remembers = size, true
	}
}

func addressOf(text string) uintptr { return reflect.ValueOf(text).Pointer() }

// Keep cuts Out back to start, and lets v keep its text if that lay there.
func (c *Context) Keep(v *Value, start int) error {
	if len(c.Out) <= start {
		return nil
	}
	v.text, v.source, c.Out = strings.Clone(v.text), v.sourceOfCopy(), c.Out[:start]
	return c.Hold(len(v.text))
}

// sourceOfCopy returns the source that v has once its text is copied.
func (v *Value) sourceOfCopy() source {
	if v.text == "" || v.source == borrowed {
		return v.source
	}
	return made
}

// Compact moves the text of v, which may lie anywhere in Out[start:], to the start of that.
func (c *Context) Compact(v *Value, start int) {
	c.Out = append(c.Out[:start], v.text...)
	v.text, v.source = c.Since(start), v.sourceOfCopy()
}

// SpendOnDigits pays for converting a number of so many digits.
func (c *Context) SpendOnDigits(n int) { c.Spend(limit.Digits(n)) }
