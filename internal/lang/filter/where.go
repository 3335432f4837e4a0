package filter

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/value/data"
)

// testArgsFrom is where the arguments of the test begin in: where KEY TEST X.
const testArgsFrom = 2

func bindWhere(c *Call) error {
	if err := c.setKey(c.Args); err != nil {
		return err
	}
	key := c.key
	key.optional = true
	c.apply = func(r *Runner, v *data.Value, args []*data.Value) error { return where(r, v, key, args) }
	if len(c.Args) == 1 {
		return nil
	}
	name := c.Args[1]
	if name.Quoted || name.Expr != nil {
		return c.wrongArguments()
	}
	key.test = &Call{Name: name.Text, Args: c.Args[testArgsFrom:], row: rowOf(name.Text, c.site.Custom), site: c.site}
	key.test.bind()
	c.operands = key.test.operands // which are the same for each element
	return key.mistakeInTest()
}

// mistakeInTest returns the error of a test that where cannot use.
func (k *elementKey) mistakeInTest() error {
	test := k.test
	switch {
	case test.row == table["and"] || test.row == table["or"]:
		written := []string{test.Name}
		for _, arg := range test.Args {
			written = append(written, arg.written())
		}
		return fmt.Errorf("%s would look for its arguments outside the element; write where %s",
			test.Name, k.spelledWith(strings.Join(written, " "), test.site))
	case test.IsCustom() || test.row.isTest:
		return test.Mistake()
	}
	tests := slices.DeleteFunc(Names(), func(name string) bool { return !table[name].isTest || name == "and" || name == "or" })
	return near.Suggest(errors.New("takes one of these tests after its key: "+strings.Join(tests, " ")), test.Name, tests)
}

func where(r *Runner, v *data.Value, k *elementKey, args []*data.Value) error {
	if r.Warner != nil && k.bareName != nil && r.Warner.WantsWarning() {
		if err := k.outerName(r, v); err != nil {
			r.Warner.Warn(fmt.Errorf("filter where: %w", err))
		}
	}
	var places []place
	each := k.eachLoaded // so that a test for emptiness only peeks at an iterator
	if k.test != nil && k.test.IsCustom() {
		each = k.each
	}
	err := each(r, v, func(i int, key *data.Value) error {
		if test := k.test; test != nil {
			if err := r.applyTo(key, test, args); err != nil {
				return k.failTest(err)
			}
		}
		passes, err := r.Truth(key)
		if passes {
			places = append(places, place(i))
		}
		return err
	})
	if err != nil {
		return err
	}
	return chooseAt(r, v, places)
}

// failTest leaves a refusal for where to mend, since the filter that it needs goes into the KEY.
func (k *elementKey) failTest(err error) error {
	if refusal, ok := refusalIn(err); ok {
		return &spelled.Refusal{Err: k.test.fail(refusal.Err), Filter: refusal.Filter}
	}
	return k.test.fail(err)
}
