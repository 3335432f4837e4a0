package data

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/render/render/internal/value/seq"
	"github.com/render/render/internal/value/shape"
)

// IsIterator reports whether v is a list that can be read as it comes.
func (v *Value) IsIterator() bool { return v.kind == shape.Iterator && !v.IsNull() }

// visitor takes the one or two values of a yield, and says whether it wants more.
type visitor func(yielded []reflect.Value) (more bool, err error)

// iterate hands visit the elements of an iterator, starting with the one that a test has paused it at.
func (c *Context) iterate(iterator *Value, visit visitor) error {
	r := c.readingOf(iterator)
	paused, stoppedAt, isEmpty := c.unpause(r), r.stoppedAt, true
	var visitErr error
	yield := func(yielded []reflect.Value) (more bool) {
		c.Spend(reflectedCall)
		visitErr = c.Err()
		if isEmpty && stoppedAt != nil && !slices.EqualFunc(stoppedAt, yielded, isSameValue) {
			visitErr = errReadOnce // the template reads it after all, by another name
		}
		isEmpty, r.hadElements, r.stoppedAt = false, true, nil
		if visitErr == nil {
			more, visitErr = visit(yielded)
		}
		c.beforeCall(0)
		return more && visitErr == nil
	}
	r.loops++
	c.Spend(reflectedCall)
	err := c.Call(func() error {
		if paused != nil {
			return paused.Resume(yield)
		}
		seq.Call(iterator.rv, yield)
		return nil
	})
	r.loops--
	if err == nil && isEmpty && r.hadElements {
		return errReadOnce
	}
	return cmp.Or(visitErr, err)
}

func isSameValue(a, b reflect.Value) bool { return reflect.DeepEqual(a.Interface(), b.Interface()) }

// Stream loads each element of an iterator into v as it comes, and calls visit.
func (c *Context) Stream(v, iterator *Value, visit func() error) error {
	var pair []reflect.Value
	var failed *failure
	pairs := c.yieldedPairs(iterator.shape, func(_, side int) (reflect.Value, *failure) { return pair[side], failed })
	return c.iterate(iterator, func(yielded []reflect.Value) (_ bool, err error) {
		held, readings := c.Held(), c.readings.met
		if pairs == nil {
			err = c.load(v, yielded[0], iterator.shape.Elem(), borrowed)
		} else {
			pair = yielded
			failed, err = c.noteFailure(iterator.shape, yielded)
			v.setEntry(pairs, 0)
		}
		if err == nil {
			err = visit()
		}
		// The element's own error is the likely cause of any other. Its memory may next hold other iterators.
		return true, cmp.Or(c.Release(held), err, c.forgetReadings(readings, false))
	})
}

// collect replaces an iterator by a list of its first elements.
func (c *Context) collect(v *Value, most int) error {
	s, size := v.shape, 0
	var columns []reflect.Value // a slice for each value of a yield
	for yielded := range s.Reflect.In(0).Ins() {
		column := reflect.New(reflect.SliceOf(yielded)).Elem()
		column.Set(reflect.MakeSlice(column.Type(), 0, 0))
		columns, size = append(columns, column), size+int(yielded.Size())
	}
	var failures []*failure
	keep := func(yielded []reflect.Value) (bool, error) {
		failed, err := c.noteFailure(s, yielded)
		if failed != nil {
			failures = append(append(failures, make([]*failure, columns[0].Len()-len(failures))...), failed)
		}
		bytes := size + size/2 // growing leaves garbage
		for i, column := range columns {
			kept, more := seq.Retain(yielded[i])
			column.Grow(1)
			column.SetLen(column.Len() + 1)
			column.Index(column.Len() - 1).Set(kept)
			bytes += more
		}
		return columns[0].Len() < most, cmp.Or(err, c.Hold(bytes))
	}
	if most > 0 {
		if err := c.iterate(v, keep); err != nil {
			return err
		}
	}
	if len(columns) == 1 {
		v.set(columns[0], shape.Of(columns[0].Type()), borrowed)
		v.kind, v.text = shape.List, "" // a list even if its elements are bytes
		return nil
	}
	v.SetEntries(columns[0].Len(), anyEntry, c.yieldedPairs(s, func(i, side int) (reflect.Value, *failure) {
		if i < len(failures) {
			return columns[side].Index(i), failures[i]
		}
		return columns[side].Index(i), nil
	}))
	return nil
}

// yieldedPairs returns the entries of an iter.Seq2, whose values at finds. For any other iterator it returns nil.
func (c *Context) yieldedPairs(iterator *shape.Shape, at func(i, side int) (reflect.Value, *failure)) *Entries {
	types := iterator.Yields()
	if len(types) == 1 {
		return nil
	}
	shapes := [...]*shape.Shape{types[0].Shape(), types[1].Shape()}
	read := func(i, side int) reflect.Value {
		rv, failed := at(i, side)
		if failed != nil && side == ValueSide {
			failed.err = nil
		}
		return rv
	}
	return &Entries{
		Load:        func(v *Value, i, side int) error { return c.load(v, read(i, side), shapes[side], borrowed) },
		goValue:     read,
		hasKeyNames: iterator.YieldsErrors(),
	}
}

// failure is an error that an iterator yielded beside an element.
type failure struct {
	err  error // nil once the template has read it
	held int64 // what the render held when it came
}

// noteFailure returns nil if the yield has no error.
func (c *Context) noteFailure(iterator *shape.Shape, yielded []reflect.Value) (*failure, error) {
	err := yieldedError(iterator, yielded)
	if err == nil {
		return nil, nil
	}
	const size = 64
	failed := &failure{err: err, held: c.Held()}
	c.failures, c.remembers = append(c.failures, failed), true
	return failed, c.Hold(size)
}

func yieldedError(iterator *shape.Shape, yielded []reflect.Value) error {
	if len(yielded) < 2 || yielded[1].Kind() != reflect.Interface || yielded[1].IsNil() || !iterator.YieldsErrors() {
		return nil
	}
	return fmt.Errorf("the iterator failed: %w", yielded[1].Interface().(error))
}

// Release lets go of what was taken since Held gave that answer. If an iterator yielded an error in that time, and
// the template has not read it, Release returns the first.
func (c *Context) Release(held int64) (err error) {
	c.Free(held)
	for last := len(c.failures) - 1; last >= 0 && c.failures[last].held >= held; last-- {
		err = cmp.Or(c.failures[last].err, err)
		c.failures = c.failures[:last]
	}
	return err
}
