package data

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/render/render/internal/limit"
)

// paused is an iterator that waits in a yield, on a goroutine of its own. Package iter's Pull would kill the process
// if the iterator locked its thread.
type paused struct {
	yields  chan []reflect.Value // closed once the iterator has ended
	answers chan bool
	current []reflect.Value // the yield that it waits in, or nil
	err     error           // its panic
	unread  error           // that its first yield has

	drained  [][]reflect.Value
	drainErr error // what a reading meets after those
}

func startPaused(seq reflect.Value) *paused {
	p := &paused{yields: make(chan []reflect.Value), answers: make(chan bool)}
	go func() {
		err := errors.New("the iterator has ended its goroutine")
		defer func() {
			p.err = err
			close(p.yields)
		}()
		defer catch(&err)
		callIterator(seq, func(yielded []reflect.Value) bool {
			p.yields <- yielded
			return <-p.answers
		})
		err = nil
	}()
	p.current = <-p.yields
	return p
}

// answer lets the iterator go on to its next yield, or to its end.
func (p *paused) answer(more bool) {
	p.answers <- more
	p.current = <-p.yields
}

// stop ends the iterator, and returns its panic.
func (p *paused) stop() error {
	if p.current != nil {
		p.answer(false)
	}
	return p.err
}

// resume yields all the elements, and ends the iterator.
func (p *paused) resume(yield func([]reflect.Value) bool) (err error) {
	defer func() { err = cmp.Or(err, p.stop()) }()
	for _, yielded := range p.drained {
		if !yield(yielded) {
			return nil
		}
	}
	for p.current != nil && yield(p.current) {
		p.answer(true)
	}
	return p.drainErr
}

const drainReason = "the iterator was tested, and had to be collected before other code could be called"

var (
	errDrainRepeats = errors.New(drainReason + ", but it yields one pointer twice; yield copies, or loop over it first")
	errDrainTooLong = fmt.Errorf("%w: %s, but it is too long", limit.Err, drainReason)
)

// drain collects what is left of the iterator that is due, so that it lets go of what it holds. A failure is for
// whoever reads that far.
func (c *Context) drain() {
	const yieldSize = 128
	p, room, seen := c.readings.toDrain, max(c.Limit, limit.Pooled), map[uintptr]bool{}
	c.readings.toDrain = nil
	for p.current != nil && p.drainErr == nil {
		kept, bytes := retainedAll(p.current)
		p.drained, room = append(p.drained, kept), room-bytes-yieldSize
		c.Spend(reflectedCall)
		switch {
		case repeatsPointer(kept, seen):
			p.drained, p.drainErr = nil, errDrainRepeats
		case room < 0:
			p.drainErr = errDrainTooLong
		}
		p.answer(p.drainErr == nil)
	}
}

// repeatsPointer reports whether a yield has a pointer or a map that was seen, and may since have been filled anew.
func repeatsPointer(yielded []reflect.Value, seen map[uintptr]bool) bool {
	var addresses []uintptr
	for _, rv := range yielded {
		if rv.Kind() == reflect.Interface && rv.Type() != reflect.TypeFor[error]() {
			rv = rv.Elem()
		}
		canBeFilled := rv.Kind() == reflect.Map || rv.Kind() == reflect.Pointer && rv.Type().Elem().Size() > 0
		if canBeFilled && !rv.IsNil() {
			addresses = append(addresses, rv.Pointer())
		}
	}
	repeats := slices.ContainsFunc(addresses, func(address uintptr) bool { return seen[address] })
	for _, address := range addresses {
		seen[address] = true
	}
	return repeats
}
