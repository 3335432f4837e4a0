package plan_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/filter"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/plan"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

type order struct {
	Name, Long string
	Price      float64
	Due        time.Time
	Wait       time.Duration
	Counts     []int
	Next       *order
}

func (order) Total() int { return 1 }

func TestWhatIsPlanned(t *testing.T) {
	const leftToTheWalk = ""
	value := order{Name: "a<b", Long: strings.Repeat("x", 2000), Price: 1.5, Counts: []int{7}, Next: &order{Name: "c"}}
	for _, c := range []struct {
		name, tag string
		escape    filter.Escape
		want      string
	}{
		{name: "a pointer on the way", tag: "{next.name}", want: "c"},
		{name: "an element and a verb", tag: "{counts.0|%03d}", want: "007"},
		{name: "filters and an escape", tag: "{name|upper|%4s}", escape: filter.HTML, want: " A&lt;B"},
		{name: "a default", tag: "{next.long|default none}", want: "none"},
		{name: "a date and a filter", tag: "{due|date Jan|lower}", want: "jan"},

		{name: "nil on the way", tag: "{next.next.name}", want: leftToTheWalk},
		{name: "an index out of range", tag: "{counts.1}", want: leftToTheWalk},
		{name: "a method", tag: "{total}", want: leftToTheWalk},
		{name: "a type that prints itself", tag: "{wait}", want: leftToTheWalk},
		{name: "a verb that fails", tag: "{price|%d}", want: leftToTheWalk},
		{name: "a filter that does more than append", tag: "{name|len}", want: leftToTheWalk},
		{name: "long text", tag: "{long}", want: leftToTheWalk},
	} {
		t.Run(c.name, func(t *testing.T) {
			prog, err := program.Compile(program.AsWritten(c.tag), program.Options{Style: syntax.Style{Sep: "."}})
			require.NoError(t, err)
			n := &prog.Nodes[0]
			p := plan.Find(&n.Plans, shape.For[order](), c.escape, n.Path.Keys, n.Filters)
			assert.Same(t, p, n.Plans.Newest(shape.For[order](), c.escape))

			var context data.Context
			context.Begin([]byte(">"), limit.Output, true)
			var from data.Value
			require.NoError(t, context.LoadData(&from, value))
			assert.Equal(t, c.want != leftToTheWalk, p.Write(&context, &from))
			assert.Equal(t, ">"+c.want, string(context.Out))
		})
	}
}
