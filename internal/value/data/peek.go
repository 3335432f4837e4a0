package data

import (
	"cmp"
	"errors"
	"iter"
	"reflect"
	"slices"

	"github.com/render/render/internal/value/shape"
)

// This file looks after iterators that can be read only once, which nothing tells from the others.

// reading is what a render knows of one iterator.
type reading struct {
	id          iteratorID
	inBorrowed  bool // its id lies in memory that an outer iterator may fill anew
	hadElements bool
	paused      *paused // nil unless it has been peeked at, and not read since
}

// iteratorID is the func itself, or the call that gave it, since each call may wrap the same source anew.
type iteratorID struct {
	of     reflect.Value // the iterator, the func that gave it, or the receiver of the method that did
	method *shape.Member
	key    string // that a Getter or a func was asked for
}

// origin is the call that gave an iterator.
type origin struct {
	id         iteratorID
	inBorrowed bool
}

// paused is an iterator that waits in its first yield.
type paused struct {
	first []reflect.Value
	err   error // that first has
	next  func() ([]reflect.Value, bool)
	stop  func()
}

var errReadOnce = errors.New("the iterator had elements and now has none, so it can be read only once; " +
	"pass a slice, as from slices.Collect")

// funcID is equal for two values of one func, wherever they are stored.
func funcID(f reflect.Value) reflect.Value { return reflect.ValueOf(f.Interface()) }

// maxReadings bounds the iterators that a render remembers. The first half stay, since those are the outer ones.
const maxReadings = 128

func (c *Context) readingOf(seq *Value) *reading {
	from, ok := seq.ref.(origin)
	if !ok {
		from = origin{id: iteratorID{of: funcID(seq.rv)}, inBorrowed: seq.source == borrowed}
	}
	for _, r := range c.readings {
		if r.id == from.id {
			return r
		}
	}
	if len(c.readings) == maxReadings {
		_ = c.stop(c.readings[maxReadings/2]) // an error that it holds comes again if it is read
		c.readings = slices.Delete(c.readings, maxReadings/2, maxReadings/2+1)
	}
	r := &reading{id: from.id, inBorrowed: from.inBorrowed}
	c.readings, c.remembers = append(c.readings, r), true
	return r
}

// peek replaces an iterator by a list that tells only whether it has elements. Its next reading loses none.
func (c *Context) peek(v *Value) error {
	r := c.readingOf(v)
	if r.paused == nil {
		p, ok := new(paused), false
		p.next, p.stop = iter.Pull(yieldsOf(v.rv))
		c.payForReflection()
		err := c.Call(func() error {
			p.first, ok = p.next()
			return nil
		})
		switch {
		case err != nil:
			return err
		case ok:
			r.paused, r.hadElements, p.err = p, true, yieldedError(v.shape, p.first)
		case r.hadElements:
			return errReadOnce
		}
	}
	length := 0
	if r.paused != nil {
		length = 1
	}
	v.SetList(length, nil, nil)
	return nil
}

// resume returns all the elements of a paused iterator, and nil for any other.
func (r *reading) resume() iter.Seq[[]reflect.Value] {
	p := r.paused
	if p == nil {
		return nil
	}
	r.paused = nil
	return func(yield func([]reflect.Value) bool) {
		defer p.stop()
		for yielded, ok := p.first, true; ok && yield(yielded); {
			yielded, ok = p.next()
		}
	}
}

// stop ends a paused iterator, and returns the error that it waited with.
func (c *Context) stop(r *reading) error {
	p := r.paused
	if p == nil {
		return nil
	}
	r.paused = nil
	return c.Call(func() error {
		p.stop()
		return p.err
	})
}

// forgetReadings stops and forgets the readings from a place on: all, or those in borrowed memory.
func (c *Context) forgetReadings(from int, all bool) (err error) {
	if from >= len(c.readings) {
		return nil
	}
	kept := slices.DeleteFunc(c.readings[from:], func(r *reading) bool {
		if all || r.inBorrowed {
			err = cmp.Or(err, c.stop(r))
			return true
		}
		return false
	})
	c.readings = c.readings[:from+len(kept)]
	return err
}
