package seq

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/render/render/internal/limit"
)

// Paused is an iterator that waits in a yield, on a goroutine of its own. Package iter's Pull would kill the process
// if the iterator locked its thread.
type Paused struct {
	yields   chan []reflect.Value // closed once the iterator has ended
	answers  chan bool
	current  []reflect.Value // the yield that it waits in, or nil
	panicked any

	drained  [][]reflect.Value
	drainErr error // what a reading meets after those
}

var errGoexit = errors.New("the iterator has ended its goroutine")

// Pause runs an iterator up to its first yield, and returns that. It is nil if there is none. Whoever pauses an
// iterator must stop or resume it.
func Pause(f reflect.Value) (p *Paused, first []reflect.Value) {
	p = &Paused{yields: make(chan []reflect.Value), answers: make(chan bool)}
	go func() {
		var ifCutShort any = errGoexit
		defer func() {
			if p.panicked = recover(); p.panicked == nil {
				p.panicked = ifCutShort
			}
			close(p.yields)
		}()
		Call(f, func(yielded []reflect.Value) bool {
			p.yields <- yielded
			return <-p.answers
		})
		ifCutShort = nil
	}()
	p.current = <-p.yields
	return p, p.current
}

// answer lets the iterator go on to its next yield, or to its end.
func (p *Paused) answer(more bool) {
	p.answers <- more
	p.current = <-p.yields
}

// Stop ends the iterator. If that has panicked, so does Stop.
func (p *Paused) Stop() {
	if p.current != nil {
		p.answer(false)
	}
	if p.panicked != nil {
		panic(p.panicked)
	}
}

// Resume yields all the elements, and then stops. It fails if a drain has lost some.
func (p *Paused) Resume(yield func([]reflect.Value) bool) error {
	defer p.Stop()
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

// Drain collects what is left, in at most so many bytes, so that the iterator lets go of what it holds. It returns the
// number of elements. A failure is for whoever reads that far.
func (p *Paused) Drain(room int) (elements int) {
	const yieldSize = 128
	seen := map[uintptr]bool{}
	for ; p.current != nil; elements++ {
		kept, bytes := RetainAll(p.current)
		p.drained, room = append(p.drained, kept), room-bytes-yieldSize
		switch {
		case repeatsPointer(kept, seen):
			p.drained, p.drainErr = nil, errDrainRepeats
		case room < 0:
			p.drainErr = errDrainTooLong
		}
		p.answer(p.drainErr == nil)
	}
	return elements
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
