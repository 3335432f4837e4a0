package filter_test

import (
	"encoding/json"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/filter"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// exprOf reads the filters of a tag on v.
func exprOf(filters string, custom ...string) *expr.Expr {
	tag := syntax.Scan("{v|"+filters+"}", syntax.Style{Sep: "."})[0]
	return new(expr.New(&tag.Path, tag.Filters, expr.Site{Separator: ".", Filters: &filter.Catalogue{Custom: custom}}))
}

// apply offers the arguments as a, b and so on.
func apply(value any, filters string, arguments ...any) (string, error) {
	root := map[string]any{"v": value}
	for i, argument := range arguments {
		root[string(rune('a'+i))] = argument
	}
	var r expr.Runner
	r.Begin(nil, limit.Output, true)
	r.SetRoot(root)
	var v data.Value
	if err := r.Evaluate(&v, exprOf(filters)); err != nil {
		return "", err
	}
	if v.IsMissing() {
		return "", scope.ErrMissing
	}
	return r.OwnedText(&v)
}

func TestApply(t *testing.T) {
	for _, c := range []struct {
		name, filters string
		value         any
		arguments     []any
		want, err     string
	}{
		{name: "in turn", value: " b,a ", filters: "trim|upper|split ,|sort|join -|%4s", want: " A-B"},
		{name: "placeholders", value: []int{1, 5, 9}, filters: "where . gt {a}|join {b}", arguments: []any{2, "+"}, want: "5+9"},
		{name: "an unknown filter", value: 1, filters: "srot", err: `unknown filter srot; did you mean "sort"?`},
		{name: "a wrong value", value: 1, filters: "sort", err: "filter sort: takes a list, not a number"},
		{name: "a wrong argument", value: 1, filters: "upper x", err: "filter upper: takes no argument"},
		{name: "a mend keeps the other arguments", value: []string{"$5"}, filters: `where . lt 0`,
			err: "filter where: element 0: filter lt: a number and text that spells none have no order; to read it, write where {.|number} lt 0"},
		{name: "a missing value skips mistakes", value: []int{}, filters: "first|srot|upper x|default y", want: "y"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := apply(c.value, c.filters, c.arguments...)
			if c.err == "" {
				require.NoError(t, err)
			} else {
				require.EqualError(t, err, c.err)
			}
			assert.Equal(t, c.want, got)
		})
	}
}

// A new row of the table is tried here unasked.
func TestCheckRefusesOnlyWhatApplyDoes(t *testing.T) {
	values := map[*shape.Shape]any{
		shape.For[string](): "1", shape.For[int](): 1, shape.For[bool](): true, shape.For[[]int](): []int{1},
		shape.For[map[string]int](): map[string]int{"a": 1}, shape.For[time.Time](): time.Unix(1, 0),
		shape.For[time.Duration](): time.Second, shape.For[chan int](): make(chan int),
	}
	for _, name := range filter.Names() {
		if name == syntax.LiteralFilter {
			continue
		}
		for _, args := range []string{"", " 1", " .", " UTC", " 1 2", " . eq 1"} {
			for typ, value := range values {
				_, checkErr := exprOf(name + args).Filters[0].Check(typ, nil, true)
				_, err := apply(value, name+args)
				if checkErr != nil && name != "where" && name != "default" { // these two can pass over a mistake
					assert.Error(t, err, "%s%s of %T: %v", name, args, value, checkErr)
				}
			}
		}
	}
}

func TestCheckGivesTheResultsType(t *testing.T) {
	for filters, want := range map[string]*shape.Shape{
		"first": shape.For[time.Time](), "map year|sum": shape.For[json.Number](), "group year|map key|last": shape.For[int](),
		"present": shape.For[bool](), "json|fromjson": nil,
	} {
		typ := shape.For[[]*time.Time]()
		for _, call := range exprOf(filters).Filters {
			var err error
			typ, err = call.Check(typ, nil, true)
			require.NoError(t, err, filters)
		}
		assert.Same(t, want, typ, filters)
	}
}

func TestWhatAChainEndsIn(t *testing.T) {
	assert.True(t, exprOf("len|gt 1").EndsInTest())
	assert.False(t, exprOf("gt 1|upper").EndsInTest())
	assert.False(t, exprOf("gt 1", "gt").EndsInTest())

	assert.True(t, filter.HTML.Exempts(exprOf("raw|upper")))
	assert.True(t, filter.XML.Exempts(exprOf("html")))
	assert.False(t, filter.HTML.Exempts(exprOf("html|upper")))
	assert.False(t, filter.Markdown.Exempts(exprOf("md", "md")))
}

func TestNames(t *testing.T) {
	assert.True(t, slices.IsSorted(filter.Names()))
	assert.Contains(t, filter.Names(), "where")
	assert.NotContains(t, filter.Names(), "%")
}
