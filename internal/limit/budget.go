package limit

import (
	"fmt"
	"math"
)

// The prices of work. A unit is about a nanosecond, but work is counted and never timed, so that a render
// has the same outcome on every machine.
const (
	Step     = 16  // a tag, a key, a test, an element or a comparison
	Call     = 160 // any other filter, or a call of the user's code
	ByteMade = 7   // a byte that a filter writes; one that it reads costs 1
)

// Digits returns the price of converting a number of so many digits, which takes quadratic time.
func Digits(n int) int {
	n = min(n, 4*Width)
	return 2*Call + Step*n + n*n/64
}

// A budget has a base, so that a small result may come from large data. It grows with the output limit and the data.
const (
	baseWork       = 800_000_000
	workPerByteOut = 16
	baseRoom       = 128 << 20
	roomPerByteIn  = 6
)

// Budget is the work that one render may still do, and the memory that it may hold. Spending never fails by
// itself: each loop whose length a template can drive asks [Budget.Err].
type Budget struct {
	work          int64 // that is left
	workPerByteIn int64
	held, room    int64
}

// NewBudget returns the budget of a render that may produce so many bytes.
func NewBudget(outputLimit int) Budget {
	const most = math.MaxInt64 >> 20 // bytes, which leaves room to multiply
	out := min(int64(outputLimit), most)
	return Budget{work: baseWork + workPerByteOut*out, workPerByteIn: 8 + 32*min(out, Output)/Output, room: baseRoom + out}
}

// Spend counts work.
func (b *Budget) Spend(price int) { b.work -= int64(price) }

// Allow allows a few passes over so many bytes of the caller's own data.
func (b *Budget) Allow(bytes int) {
	b.work += b.workPerByteIn * int64(bytes)
	b.room += roomPerByteIn * int64(bytes)
}

// Work returns the work that is left.
func (b *Budget) Work() int64 { return b.work }

// Renew raises the work that is left to what it was at some earlier time.
func (b *Budget) Renew(work int64) { b.work = max(b.work, work) }

// Hold counts memory that is about to be taken, and reports whether it may be. It is held until [Budget.Free].
func (b *Budget) Hold(bytes int) error {
	b.Spend(2 * bytes) // to fill it, and to collect it
	b.held += int64(bytes)
	if b.held > b.room {
		return errMemory
	}
	return b.Err()
}

// Held returns the memory that is held.
func (b *Budget) Held() int64 { return b.held }

// Free lets go of all that was taken since [Budget.Held] gave that answer.
func (b *Budget) Free(held int64) { b.held = held }

// Spent reports whether more was spent than the budget had.
func (b *Budget) Spent() bool { return b.work < 0 }

// Err returns an error once the budget is spent.
func (b *Budget) Err() error {
	if b.Spent() {
		return errWork
	}
	return nil
}

const mend = "WithLimit or --limit allows more"

var (
	errWork   = fmt.Errorf("%w: the render takes too much work; %s", Err, mend)
	errMemory = fmt.Errorf("%w: the render holds too much memory; %s", Err, mend)
)
