package inline_test

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

type sale struct {
	ID   int    `json:"id"`
	City string `json:"city"`
	Qty  *int   `json:"qty"`
	Paid bool   `json:"paid"`
}

func (s sale) qtyText() string {
	if s.Qty == nil {
		return ""
	}
	return strconv.Itoa(*s.Qty)
}

func drawSales(t *rapid.T) []sale {
	sales := make([]sale, rapid.IntRange(0, 16).Draw(t, "sales"))
	for i := range sales {
		sales[i] = sale{
			ID:   i,
			City: rapid.SampledFrom([]string{"", "Oslo", "oslo", "Åre", "Lima"}).Draw(t, "city"),
			Qty:  rapid.Ptr(rapid.IntRange(-3, 12), true).Draw(t, "qty"),
			Paid: rapid.Bool().Draw(t, "paid"),
		}
	}
	return sales
}

// listStep is a filter from a list to a list, and the same in plain Go. The model may change its argument.
type listStep struct {
	filter string
	model  func([]sale) []sale
}

func keeping(keep func(sale) bool) func([]sale) []sale {
	return func(sales []sale) []sale { return slices.DeleteFunc(sales, func(s sale) bool { return !keep(s) }) }
}

func sorting(isBlank func(sale) bool, compare func(a, b sale) int) func([]sale) []sale {
	return func(sales []sale) []sale {
		blanks := keeping(isBlank)(slices.Clone(sales))
		sales = slices.DeleteFunc(sales, isBlank)
		slices.SortStableFunc(sales, compare)
		return append(sales, blanks...)
	}
}

func listSteps(n int) []listStep {
	noQty := func(s sale) bool { return s.Qty == nil }
	noCity := func(s sale) bool { return s.City == "" }
	return []listStep{
		{filter: "where paid", model: keeping(func(s sale) bool { return s.Paid })},
		{filter: "where qty", model: keeping(func(s sale) bool { return s.Qty != nil && *s.Qty != 0 })},
		{filter: "where qty present", model: keeping(func(s sale) bool { return s.Qty != nil })},
		{filter: "where qty ge {n}", model: keeping(func(s sale) bool { return s.Qty != nil && *s.Qty >= n })},
		{filter: fmt.Sprint("where qty ne ", n), model: keeping(func(s sale) bool { return s.Qty == nil || *s.Qty != n })},
		{filter: "where city lt a", model: keeping(func(s sale) bool { return s.City != "" && s.City < "a" })},
		{filter: "where city contains sl", model: keeping(func(s sale) bool { return strings.Contains(s.City, "sl") })},
		{filter: "sort qty", model: sorting(noQty, func(a, b sale) int { return cmp.Compare(*a.Qty, *b.Qty) })},
		{filter: "sort qty desc", model: sorting(noQty, func(a, b sale) int { return cmp.Compare(*b.Qty, *a.Qty) })},
		{filter: "sort city", model: sorting(noCity, func(a, b sale) int { return cmp.Compare(a.City, b.City) })},
		{filter: "sort city desc", model: sorting(noCity, func(a, b sale) int { return cmp.Compare(b.City, a.City) })},
		{filter: "where paid not", model: keeping(func(s sale) bool { return !s.Paid })},
		{filter: "where city starts O", model: keeping(func(s sale) bool { return strings.HasPrefix(s.City, "O") })},
		{filter: "where {paid|or {qty|gt {n}}}", model: keeping(func(s sale) bool { return s.Paid || s.Qty != nil && *s.Qty > n })},
		{filter: "where {city|and {paid|not}}", model: keeping(func(s sale) bool { return s.City != "" && !s.Paid })},
		{filter: "where {qty|add {id}} lt {n|mul 2}", model: keeping(func(s sale) bool { return s.Qty != nil && *s.Qty+s.ID < 2*n })},
		{filter: "sort {qty|sub {id}}", model: sorting(noQty, func(a, b sale) int { return cmp.Compare(*a.Qty-a.ID, *b.Qty-b.ID) })},
		{filter: "sort {city|lower} desc", model: sorting(noCity, func(a, b sale) int { return cmp.Compare(strings.ToLower(b.City), strings.ToLower(a.City)) })},
		{filter: "map {.}", model: func(sales []sale) []sale { return sales }},
		{filter: "take {n|add 2}", model: func(sales []sale) []sale { return sales[:min(n+2, len(sales))] }},
		{filter: "take {n}", model: func(sales []sale) []sale { return sales[:min(n, len(sales))] }},
		{filter: "map .", model: func(sales []sale) []sale { return sales }},
		{filter: "reverse", model: func(sales []sale) []sale {
			slices.Reverse(sales)
			return sales
		}},
	}
}

// summaryTemplate shows all that there is to see of the list at LIST, as summary does.
const summaryTemplate = "{#LIST}{id},{/sales} {LIST|len} {LIST|sum qty} {LIST|map qty|join ,} " +
	"{#LIST|first}{id}{@else}none{/sales} {#LIST|group city}{key}={value|map id|join ,};{/sales}"

// figuresTemplate works out what figures does.
const figuresTemplate = " {LIST|sum {qty|mul {id}}} {LIST|min qty|default -} {LIST|max qty|default -} {LIST|avg qty|default -} " +
	"{LIST|get {n}|get id|default -} {LIST|plural sale sales}"

func figures(sales []sale, n int) string {
	var quantities []int
	total, weighted := 0, 0
	for _, s := range sales {
		if s.Qty != nil {
			quantities, total, weighted = append(quantities, *s.Qty), total+*s.Qty, weighted+*s.Qty*s.ID
		}
	}
	spread, nth, word := "- - -", "-", "sales"
	if len(quantities) > 0 {
		average := quotient(big.NewRat(int64(total), 1), big.NewRat(int64(len(quantities)), 1))
		spread = fmt.Sprintf("%d %d %s", slices.Min(quantities), slices.Max(quantities), average)
	}
	if n < len(sales) {
		nth = strconv.Itoa(sales[n].ID)
	}
	if len(sales) == 1 {
		word = "sale"
	}
	return fmt.Sprintf(" %d %s %s %s", weighted, spread, nth, word)
}

func summary(sales []sale) string {
	var ids, groups string
	var quantities, cities []string
	total, first, idsByCity := 0, "none", map[string][]string{}
	for _, s := range sales {
		ids += fmt.Sprint(s.ID, ",")
		quantities = append(quantities, s.qtyText())
		if s.Qty != nil {
			total += *s.Qty
		}
		if idsByCity[s.City] == nil {
			cities = append(cities, s.City)
		}
		idsByCity[s.City] = append(idsByCity[s.City], strconv.Itoa(s.ID))
	}
	if len(sales) > 0 {
		first = strconv.Itoa(sales[0].ID)
	}
	for _, city := range cities {
		groups += city + "=" + strings.Join(idsByCity[city], ",") + ";"
	}
	return fmt.Sprintf("%s %d %d %s %s %s", ids, len(sales), total, strings.Join(quantities, ","), first, groups)
}

type ledger[List any] struct {
	Sales List
	N     int
}

func TestListFiltersFollowAPlainModel(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		sales, n := drawSales(t), rapid.IntRange(0, 12).Draw(t, "n")
		chain, want := "sales", slices.Clone(sales)
		for _, step := range rapid.SliceOfN(rapid.SampledFrom(listSteps(n)), 0, 4).Draw(t, "steps") {
			chain += "|" + step.filter
			want = step.model(want)
		}
		tmpl := inline.MustCompile(strings.ReplaceAll(summaryTemplate+figuresTemplate, "LIST", chain), inline.WithStrict())
		require.NoError(t, inline.Check[ledger[[]sale]](tmpl))
		require.NoError(t, inline.Check[ledger[iter.Seq[*sale]]](tmpl))

		text := Encode(t, sales)
		for _, form := range []struct {
			name  string
			sales any
		}{
			{name: "structs", sales: sales},
			{name: "an iterator", sales: slices.Values(sales)},
			{name: "maps", sales: Decode(t, text)},
			{name: "raw JSON", sales: text},
		} {
			got, err := tmpl.Render(ledger[any]{Sales: form.sales, N: n})
			require.NoError(t, err, form.name)
			require.Equal(t, summary(want)+figures(want, n), got, "%s: %s", form.name, chain)
		}
		require.Equal(t, text, Encode(t, sales), "the data changed")
	})
}

type (
	depot struct {
		Name   string
		Crates []crate
		Stream iter.Seq[*crate]
	}
	crate struct {
		Label  string
		Weight float64
		Sealed bool
		Sizes  []int
		Packed time.Time
		Took   time.Duration
	}
)

func TestCheckOfConditionsAndLists(t *testing.T) {
	for _, c := range []struct{ name, tmpl, want string }{
		{name: "elements keep their type", tmpl: "{#stream|where sealed|sort weight|reverse|take 2}{.label}{/stream}"},
		{name: "groups", tmpl: "{#crates|group packed}{key.year}{value|sum weight|%.1f}{#value}{@parent.key}{.label}{/value}{/crates}"},
		{name: "a sum of durations", tmpl: "{#crates|sum took}{hours}{/crates}"},
		{name: "what only data can tell", tmpl: "{name|fromjson|sort a|sum b}{crates|take {name}}"},
		{name: "the parent's loop", tmpl: "{#crates}{#sizes}{@parent.@last}{@parent.@parent.name}{/sizes}{/crates}"},

		{name: "a typo in a KEY", tmpl: "{crates|sort wieght}", want: `no element has "wieght"; did you mean "Weight"?`},
		{name: "a typo in the KEY of where", tmpl: "{crates|where seeled}", want: `did you mean "Sealed"?`},
		{name: "a typo after a chain", tmpl: "{#stream|sort label|first}{.lable}{/stream}", want: `did you mean "Label"?`},
		{name: "a typo in a group", tmpl: "{#crates|group label}{value.0.lable}{/crates}", want: `did you mean "Label"?`},
		{name: "a typo in an argument", tmpl: "{name|default {nmae}}", want: `did you mean "Name"?`},
		{name: "a typo in an else", tmpl: "{#crates}{@else}{label}{/crates}", want: "{label}: missing"},
		{name: "a test opens no scope", tmpl: "{#crates|present}{label}{/crates}", want: "{label}: missing"},
		{name: "the root only", tmpl: "{#crates}{@root.label}{/crates}", want: "{@root.label}: missing"},
		{name: "no parent", tmpl: "{@parent.name}", want: "no section"},
		{name: "what map gives", tmpl: "{crates|map weight|first|join ,}", want: "takes a list, not a number"},
		{name: "a sum of bools", tmpl: "{crates|sum sealed}", want: "takes a number, not a bool"},
		{name: "a sum without its KEY", tmpl: "{crates|sum}", want: "takes a number, not a struct"},
		{name: "a number against text", tmpl: "{crates|where weight gt heavy}", want: "no order"},
		{name: "a list against a number", tmpl: "{crates|gt 1}", want: "put len first"},
		{name: "a duration against a number", tmpl: "{crates|where took gt 5}", want: "unit"},
		{name: "a time against text", tmpl: "{crates|where packed eq today}", want: "takes a time"},
		{name: "no test", tmpl: "{crates|where label upper}", want: "one of these tests"},
		{name: "an unknown zone", tmpl: "{crates.0.packed|zone Mars/Base}", want: "IANA"},
		{name: "a duration as a time", tmpl: "{crates|sum took|ago}", want: "not a duration"},
	} {
		t.Run(c.name, func(t *testing.T) {
			err := inline.Check[depot](inline.MustCompile(c.tmpl))
			if c.want == "" {
				require.NoError(t, err)
			} else {
				require.ErrorContains(t, err, c.want)
			}
		})
	}
}

// No list here comes out empty, and every string spells a number, so that only types can make a render fail.
func TestCheckAgreesWithRenderingOfLists(t *testing.T) {
	box := crate{Label: "1", Weight: 2, Sealed: true, Sizes: []int{3, 4}, Packed: PiDay, Took: time.Second}
	data := depot{Name: "5", Crates: []crate{box, box}, Stream: slices.Values([]*crate{&box})}
	paths := rapid.SampledFrom([]string{"crates", "stream", "crates.0.sizes"})
	keys := rapid.SampledFrom([]string{
		".", "label", "weight", "sealed", "sizes", "sizes.0", "packed", "took", "key", "value", "nope",
		"{.}", "{label|len}", "{weight|mul {weight}}", "{sizes|sum}", "{took|mul 2}", "{packed|add {took}}", "{weight|add {nope}}", "{sealed|add 1}",
	})
	steps := rapid.SampledFrom([]string{"sort KEY", "group KEY", "map KEY", "first", "last", "take 1", "reverse"})
	ends := rapid.SampledFrom([]string{
		"len", "sum KEY", "present", "gt 0", "eq 1", "contains 1", "where . ge 0", "map KEY|first|ge 0", "avg KEY", "max KEY", "min KEY|add 1", "not",
	})
	verdicts := map[bool]int{}
	property.Check(t, func(t *rapid.T) {
		tag := paths.Draw(t, "path")
		for _, filter := range append(rapid.SliceOfN(steps, 0, 2).Draw(t, "steps"), ends.Draw(t, "end")) {
			tag += "|" + strings.Replace(filter, "KEY", keys.Draw(t, "key"), 1)
		}
		tmpl := inline.MustCompile("{"+tag+"}", inline.WithStrict())
		_, err := tmpl.Render(data)
		checkErr := inline.Check[depot](tmpl)
		require.Equal(t, err == nil, checkErr == nil, "%s\nRender: %v\nCheck: %v", tag, err, checkErr)
		verdicts[err == nil]++
	})
	assert.Len(t, verdicts, 2)
}
