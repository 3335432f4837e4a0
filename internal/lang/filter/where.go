package filter

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
)

func bindWhere(c *expr.Call) error {
	if err := c.SetKey(c.Args); err != nil {
		return err
	}
	c.Key.Optional, c.TestsKey = true, true
	c.Apply = func(r *expr.Runner, v *data.Value, args []*data.Value) error { return where(r, v, c, args) }
	if len(c.Args) == 1 {
		return nil
	}
	name := c.Args[1]
	if name.Quoted || name.Expr != nil {
		return c.WrongArguments()
	}
	c.Test = c.Inner(name.Text, c.Args[2:])
	c.Operands, c.TestsKey = c.Test.Operands, c.Test.Filter.Gives.From == expr.FromTruth // they are the same for each element
	return mistakeInTest(c)
}

// joinsTests reports whether a filter is and or or.
func joinsTests(f *expr.Filter) bool { return f.Gives.From == expr.FromTruth && f.Args.Most > 0 }

// mistakeInTest returns the error of a test that where cannot use.
func mistakeInTest(c *expr.Call) error {
	switch test := c.Test; {
	case joinsTests(test.Filter):
		written := []string{test.Name}
		for _, arg := range test.Args {
			written = append(written, arg.Written())
		}
		return fmt.Errorf("%s would look for its arguments outside the element; write where %s",
			test.Name, c.Key.SpelledWith(strings.Join(written, " "), c.Site))
	case test.Filter.IsCustom || test.Filter.Gives.IsTest:
		return test.Mistake()
	}
	tests := slices.DeleteFunc(c.Site.Filters.Names(), func(name string) bool {
		f := c.Site.Filters.Find(name)
		return !f.Gives.IsTest || f.IsCustom || joinsTests(f)
	})
	tests = slices.Compact(slices.Sorted(slices.Values(tests)))
	return near.Suggest(errors.New("takes one of these tests after its key: "+strings.Join(tests, " ")), c.Test.Name, tests)
}

func where(r *expr.Runner, v *data.Value, c *expr.Call, args []*data.Value) (err error) {
	if r.Warner != nil {
		if err := c.Key.OuterName(r, v); err != nil {
			r.Warner.Warn(c.Fail(err))
		}
	}
	var places []place
	var keys expr.Keys
	keys.Begin(r, v, c.Key)
	keys.AsIs = c.Test == nil || !c.Test.Filter.IsCustom // so that a test for emptiness only peeks at an iterator
	for err == nil && keys.Next() {
		if c.Test != nil {
			if err = r.ApplyTo(keys.Value, c.Test, args); err != nil {
				return keys.End(failTest(c.Test, err))
			}
		}
		var passes bool
		if passes, err = r.Holds(keys.Value); passes {
			places = append(slices.Grow(places, 16), place(keys.Index))
		}
	}
	if err := keys.End(err); err != nil {
		return err
	}
	return chooseAt(r, v, places)
}

// failTest leaves a refusal for where to mend, since the filter that it needs goes into the KEY.
func failTest(test *expr.Call, err error) error {
	if refusal, ok := spelled.RefusalIn(err); ok {
		return &spelled.Refusal{Err: test.Fail(refusal.Err), Filter: refusal.Filter}
	}
	return test.Fail(err)
}
