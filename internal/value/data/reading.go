package data

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/seq"
	"github.com/render/render/internal/value/shape"
)

// This file tests iterators for emptiness. Any of them may be readable only once, and may hold a lock or a connection
// while it is open. So a test stops an iterator at its first element, unless the template may read it too. Then it is
// paused, and if a call made it, the next call of the user's code first drains it.

// Foresight knows what a template may go on to do.
type Foresight interface {
	// MayReadTested reports whether it may read the elements of what the running tag tests.
	MayReadTested() bool
}

// reading is what a render knows of one iterator.
type reading struct {
	origin
	serial      int // how many the render had met before it
	loops       int // that are running
	hadElements bool

	paused    *seq.Paused     // by a test, and not read since
	iterator  Value           // that was paused
	unread    error           // that its first yield has
	stoppedAt []reflect.Value // the first yield, if a test has stopped it there before any reading
}

// origin tells an iterator from the others.
type origin struct {
	id         iteratorID
	inBorrowed bool // its id lies in memory that an outer iterator may fill anew
}

// iteratorID is the func itself, or the call that gave it, since each call may wrap the same source anew.
type iteratorID struct {
	of     reflect.Value // the iterator, the func that gave it, or the receiver of the method that did
	method *shape.Member
	key    string // that a Getter or a func was asked for
}

// readings has the iterators that a render has met.
type readings struct {
	byID    map[iteratorID]*reading
	inOrder []*reading
	met     int // those that are forgotten too
	pauses  int
	toDrain *seq.Paused // before the next call of the user's code
}

// maxPauses bounds the iterators that stay paused, since each takes a goroutine. Any more are drained.
const maxPauses = 128

// A render remembers so many of its first iterators, which are the outer ones, and of its latest. Between those it
// keeps only the ones that are open or drained, so that a long loop takes flat memory.
const firstReadings, latestReadings = 1024, 64

var errReadOnce = errors.New("the iterator has lost elements since it was last read, so it can be read only once; " +
	"pass a slice, as from slices.Collect")

// funcID is equal for two values of one func, wherever they are stored.
func funcID(f reflect.Value) reflect.Value { return reflect.ValueOf(f.Interface()) }

func (c *Context) readingOf(iterator *Value) *reading {
	from, ok := iterator.ref.(origin)
	if !ok {
		from = origin{id: iteratorID{of: funcID(iterator.rv)}, inBorrowed: iterator.source == borrowed}
	}
	all := &c.readings
	if all.byID == nil {
		all.byID, c.remembers = map[iteratorID]*reading{}, true
	}
	r := all.byID[from.id]
	if r == nil {
		all.forgetOneIdle()
		r = &reading{origin: from, serial: all.met}
		all.met++
		all.byID[from.id], all.inOrder = r, append(all.inOrder, r)
	}
	return r
}

func (all *readings) forgetOneIdle() {
	old := len(all.inOrder) - latestReadings
	if old >= firstReadings && all.inOrder[old].paused == nil && all.inOrder[old].loops == 0 {
		delete(all.byID, all.inOrder[old].id)
		all.inOrder = slices.Delete(all.inOrder, old, old+1)
	}
}

// callOnce has call load v, and notes the origin of an iterator. If that call has given one which is now paused,
// it is not made again.
func (c *Context) callOnce(v *Value, from origin, call func() (found bool, err error)) (found bool, err error) {
	if r := c.readings.byID[from.id]; r != nil && r.paused != nil {
		*v = r.iterator
		v.flags |= unresolved
		return true, nil
	}
	found, err = call()
	if found && v.kind == shape.Iterator {
		v.ref = from
	}
	return found, err
}

// peek replaces an iterator by a list that tells only whether it has elements. Its next reading loses none.
func (c *Context) peek(v *Value) (err error) {
	r := c.readingOf(v)
	switch {
	case r.paused != nil || r.stoppedAt != nil || r.loops > 0:
	case r.hadElements: // it must start anew, if it is to be read at all
		err = c.iterate(v, func(yielded []reflect.Value) (bool, error) { return false, yieldedError(v.shape, yielded) })
	case c.Foresight == nil || c.Foresight.MayReadTested():
		err = c.pause(r, v)
	default:
		err = c.iterate(v, func(yielded []reflect.Value) (bool, error) {
			r.stoppedAt, _ = seq.RetainAll(yielded)
			return false, yieldedError(v.shape, yielded)
		})
	}
	length := 0
	if r.hadElements {
		length = 1
	}
	v.SetList(length, nil, nil)
	return err
}

func (c *Context) pause(r *reading, iterator *Value) error {
	c.beforeCall(reflectedCall)
	p, first := seq.Pause(iterator.rv)
	if first == nil {
		return stop(p)
	}
	r.paused, r.iterator, r.hadElements, r.unread = p, *iterator, true, yieldedError(iterator.shape, first)
	c.readings.pauses++
	if _, isFromCall := iterator.ref.(origin); isFromCall || c.readings.pauses > maxPauses {
		c.readings.toDrain = p
	}
	return nil
}

func stop(p *seq.Paused) (err error) {
	defer catch(&err)
	p.Stop()
	return nil
}

func (c *Context) drain() {
	c.Spend(reflectedCall * c.readings.toDrain.Drain(max(c.Limit, limit.Pooled)))
	c.readings.toDrain = nil
}

// unpause returns what a test has left of an iterator, or nil.
func (c *Context) unpause(r *reading) *seq.Paused {
	p := r.paused
	if p != nil {
		r.paused = nil
		c.readings.pauses--
	}
	if c.readings.toDrain == p {
		c.readings.toDrain = nil
	}
	return p
}

// forgetReadings stops and forgets the readings from a serial number on: all, or those in borrowed memory. It returns an error
// that one of them was paused with.
func (c *Context) forgetReadings(serial int, all bool) (err error) {
	from := len(c.readings.inOrder)
	for from > 0 && c.readings.inOrder[from-1].serial >= serial {
		from--
	}
	kept := slices.DeleteFunc(c.readings.inOrder[from:], func(r *reading) bool {
		if !all && !r.inBorrowed {
			return false
		}
		if p := c.unpause(r); p != nil {
			err = cmp.Or(err, stop(p), r.unread)
		}
		delete(c.readings.byID, r.id)
		return true
	})
	c.readings.inOrder = c.readings.inOrder[:from+len(kept)]
	return err
}
