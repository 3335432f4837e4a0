package filter

import (
	"errors"
	"strings"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

func size(r *Runner, v *data.Value, c *Call) error {
	n, ok, err := r.Size(v)
	if !ok && err == nil {
		return c.takes.refuse(v.Kind(), v.Shape())
	}
	v.SetInt(n)
	return err
}

func entries(r *Runner, v *data.Value, c *Call) error {
	ok, err := r.Entries(v)
	if !ok && err == nil {
		return c.takes.refuse(v.Kind(), v.Shape())
	}
	return err
}

func first(r *Runner, v *data.Value, _ *Call) error { return elementAt(r, v, 0) }
func last(r *Runner, v *data.Value, _ *Call) error  { return elementAt(r, v, v.Len()-1) }

// elementAt is missing for an empty list, as any index out of range is.
func elementAt(r *Runner, v *data.Value, i int) error {
	if v.Len() == 0 {
		v.SetMissing(nil)
		return nil
	}
	return r.Element(v, v, i)
}

func join(r *Runner, v *data.Value, c *Call) error {
	separator, err := r.Text(&c.values[0])
	if err != nil {
		return err
	}
	element, start, maxLen := r.scratch(), len(r.Out), r.Room()
	for i := range v.Len() {
		if i > 0 {
			r.Out = append(r.Out, separator...)
		}
		if err := r.Element(element, v, i); err != nil {
			return err
		}
		if err := r.Print(element); err != nil {
			return err
		}
		if err := r.Within(maxLen); err != nil {
			return err
		}
	}
	v.SetText(r.Since(start))
	return nil
}

// choose makes v a list of n elements of list, which placeOf tells the places of. It copies none.
func choose(r *Runner, v *data.Value, list data.Value, n int, placeOf func(i int) int) {
	r.Spend(limit.Heavy, 2)
	v.SetList(n, list.ElemShape(), func(element *data.Value, i int) error {
		return r.Element(element, &list, placeOf(i))
	})
}

// place is the index of an element. It is small, since a list of them may be as long as the data.
type place = uint32

const placeSize = 4

func chooseAt(r *Runner, v *data.Value, list data.Value, places []place) {
	choose(r, v, list, len(places), func(i int) int { return int(places[i]) })
}

func take(r *Runner, v *data.Value, c *Call) error {
	choose(r, v, *v, min(c.count, v.Len()), func(i int) int { return i })
	return nil
}

func reverse(r *Runner, v *data.Value, _ *Call) error {
	n := v.Len()
	choose(r, v, *v, n, func(i int) int { return n - 1 - i })
	return nil
}

func mapKey(r *Runner, v *data.Value, c *Call) error {
	list, key := *v, c.key
	if err := key.requireSome(r, &list); err != nil {
		return err
	}
	r.Spend(limit.Heavy, 2)
	v.SetList(list.Len(), key.shapeIn(&list, r.Methods), func(element *data.Value, i int) error {
		_, err := key.load(r, element, &list, i)
		return err
	})
	return nil
}

// testArgsFrom is where the arguments of the test begin in: where KEY TEST X.
const testArgsFrom = 2

func prepareWhere(c *Call) error {
	if err := c.setKey(c.args); err != nil {
		return err
	}
	c.key.optional = true
	if len(c.args) == 1 {
		return nil
	}
	if name := c.args[1]; name.Quoted || name.Path != nil {
		return c.wrongArguments()
	}
	site := c.site
	site.Placeholder = func(*syntax.Path) int { return 0 } // where has noted it, and hands on its value
	c.test = new(NewCall(syntax.Filter{Name: c.args[1].Text, Args: c.args[testArgsFrom:]}, site))
	c.test.placeholders = nil
	return nil
}

// mistakeAsTest returns the error of a call that cannot be the test of where.
func (c *Call) mistakeAsTest(custom Custom) error {
	switch {
	case custom.has(c):
		return nil
	case c.builtin != nil && c.builtin.isTest:
		return c.mistake(custom)
	}
	var tests []string
	for _, name := range Names() {
		if table[name].isTest {
			tests = append(tests, name)
		}
	}
	return near.Suggest(errors.New("takes one of these tests after its key: "+strings.Join(tests, " ")), c.Name, tests)
}

func where(r *Runner, v *data.Value, c *Call) error {
	var test *Call
	if c.test != nil {
		if err := c.test.mistakeAsTest(r.Custom); err != nil {
			return err
		}
		test = &r.test
		if err := r.bindTest(test, c); err != nil {
			return err
		}
	}
	var places []place
	err := c.key.each(r, v, func(i int, key *data.Value) error {
		if test != nil {
			if err := r.apply(key, test); err != nil {
				return err
			}
		}
		passes, err := r.Truth(key)
		if passes {
			places = append(places, place(i))
		}
		return err
	})
	r.Spend(limit.ByteMade, placeSize*len(places))
	chooseAt(r, v, *v, places)
	return err
}

// bindTest makes test the test of a call of where, whose placeholders have been replaced by their values.
func (r *Runner) bindTest(test, where *Call) (err error) {
	*test = *where.test
	test.args, test.values = where.args[testArgsFrom:], where.values[testArgsFrom:]
	hasPlaceholder := len(test.args) > 0 && test.args[0].Path != nil
	if hasPlaceholder && r.Custom.has(test) {
		// With a placeholder, the arguments are the Runner's own copy, which may be changed.
		test.args[0].Text, err = r.OwnedText(&test.values[0])
	}
	return err
}

// groupSize is about the bytes that a group takes before it has elements.
const groupSize = 96

func group(r *Runner, v *data.Value, c *Call) error {
	var groups [][]place
	byText := map[string]int{}
	err := c.key.each(r, v, func(i int, key *data.Value) error {
		text, err := r.Text(key)
		n, known := byText[text]
		if !known {
			n = len(groups)
			groups = append(groups, nil)
			byText[strings.Clone(text)] = n
			r.Spend(limit.ByteMade, groupSize+len(text))
		}
		groups[n] = append(groups[n], place(i))
		r.Spend(limit.ByteRead, 5*limit.Step+len(text))
		return err
	})
	list, key := *v, c.key
	entryShape := shape.EntryOf(key.shapeIn(v, r.Methods), shape.ListOf(v.ElemShape()))
	r.Spend(limit.Heavy, 16)
	v.SetList(len(groups), entryShape, func(element *data.Value, i int) error {
		var entry struct{ key, value data.Value } // one allocation for both
		_, err := key.load(r, &entry.key, &list, int(groups[i][0]))
		chooseAt(r, &entry.value, list, groups[i])
		element.SetEntry(&entry.key, &entry.value)
		return err
	})
	return err
}
