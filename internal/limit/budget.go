package limit

import (
	"fmt"
	"math"
)

// The prices of work. A unit is about a nanosecond, but work is counted and never timed, so that a render
// has the same outcome on every machine.
const (
	Step     = 18  // a pass of a section, a tag, a key, an element or a filter
	Heavy    = 160 // a call of the user's code, or a step that allocates
	ByteRead = 1   // a byte that a filter looks at
	ByteMade = 7   // a byte of text or of a list that a filter makes, which bounds memory too
)

// A budget has a base, so that a small result may come from large data, and grows with the output limit.
const (
	baseWork        = 800_000_000
	workPerByteOut  = 8
	workPerByteData = 8
)

// Budget is the work that one render may still do. Spending never fails by itself: each loop whose length
// a template can drive asks [Budget.Err].
type Budget struct{ left int64 }

// NewBudget returns the budget of a render that may produce so many bytes.
func NewBudget(outputLimit int) Budget {
	const most = math.MaxInt64 / 4 / workPerByteOut
	return Budget{left: baseWork + workPerByteOut*min(int64(outputLimit), most)}
}

// Spend counts n pieces of work at a price.
func (b *Budget) Spend(price, n int) { b.left -= int64(price) * int64(n) }

// Afford spends, and reports whether the work may be done. It goes before work that cannot stop halfway.
func (b *Budget) Afford(price, n int) error {
	b.Spend(price, n)
	return b.Err()
}

// Grant adds the work of going through so many bytes of the caller's own data.
func (b *Budget) Grant(bytes int) { b.left += workPerByteData * int64(bytes) }

// Buys returns how many pieces of work are left at a price, but at most n.
func (b *Budget) Buys(price, n int) int { return int(max(0, min(b.left/int64(price), int64(n)))) }

// Spent reports whether more was spent than the budget had.
func (b *Budget) Spent() bool { return b.left < 0 }

// Err returns an error once the budget is spent.
func (b *Budget) Err() error {
	if b.Spent() {
		return ErrWork
	}
	return nil
}

// ErrWork is the error of a spent budget.
var ErrWork = fmt.Errorf("%w: the render takes too much work; a higher output limit allows more", Err)
