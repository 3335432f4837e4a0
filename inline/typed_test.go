package inline_test

import (
	"database/sql"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
)

func TestNumber(t *testing.T) {
	const point, comma, refused = "{.|number|json}", "{.|number ,|json}", "filter number: "
	runCases(t, nil, []renderCase{
		{name: "the decimals stay", data: "18.700", tmpl: point, want: "18.700"},
		{name: "a decimal comma", data: "18,700", tmpl: comma, want: "18.700"},
		{name: "the other mark groups", data: list{"18,700", "18.700"}, tmpl: "{0|number} {1|number ,}", want: "18700 18700"},
		{name: "millions", data: "7.654.321,09", tmpl: comma, want: "7654321.09"},
		{name: "as in India", data: "₹4,32,10,987.60", tmpl: point, want: "43210987.60"},
		{name: "an apostrophe", data: "CHF 7'654.30", tmpl: point, want: "7654.30"},
		{name: "spaces of any kind", data: list{"7 654", "7\u00a0654", "7\u202f654", "7\u2009654"}, tmpl: "{.|map {.|number ,}}", want: "[7654,7654,7654,7654]"},
		{name: "spaces around it", data: " \t42\u00a0", tmpl: point, want: "42"},
		{name: "a percentage is not divided", data: list{"12.5%", "12.5 %"}, tmpl: "{.|map {.|number}}", want: "[12.5,12.5]"},
		{name: "a currency at either end", data: list{"£8", "8€", "¥ 8", "8 NOK", "NOK 8"}, tmpl: "{.|map {.|number}}", want: "[8,8,8,8,8]"},
		{name: "negative numbers", data: list{"-8", "\u22128", "8-", "(8)", "-$8", "$-8", "($8)", "$(8)", "8- EUR", "(8 %)"}, tmpl: "{.|map {.|number}}", want: "[" + strings.Repeat("-8,", 9) + "-8]"},
		{name: "a plus", data: "+8", tmpl: point, want: "8"},
		{name: "no negative zero", data: "(0.00)", tmpl: point, want: "0.00"},
		{name: "leading zeros, or none", data: list{"007", ".5"}, tmpl: "{.|map {.|number}}", want: "[7,0.5]"},
		{name: "an exponent", data: "2,5E+3", tmpl: "{.|number ,|add 0}", want: "2500"},
		{name: "every digit", data: "98,765,432,109,876,543,210.01", tmpl: point, want: "98765432109876543210.01"},
		{name: "the result is a number", data: "$1,000.50", tmpl: "{.|number|gt 999} {.|number|mul 2} {#.|number}{.|%.0f}{/.}", want: "true 2001.00 1001"},
		{name: "and zero is false", data: "0,00 €", tmpl: "{^.|number ,}free{/.}", want: "free"},

		{name: "what is null", data: list{nil, "", " ", "-", "n/a", "Na", "NULL", sql.NullString{}}, tmpl: "{.|map {.|number}}", want: "[" + strings.Repeat("null,", 7) + "null]"},
		{name: "a number is left alone", data: list{1.125, raw(`1.250`), big.NewRat(1, 4), fixedPoint{units: 1500, scale: 3}}, tmpl: "{#.}{.|number ,|%.3f} {/.}", want: "1.125 1.250 0.250 1.500 "},
		{name: "text in a wrapper", data: validNull("1,000"), tmpl: point, want: "1000"},
		{name: "missing", data: obj{}, tmpl: "{x|number}", want: "{x|number}"},

		{name: "a decimal comma is not guessed", data: "4,75", tmpl: point, err: "number ,"},
		{name: "nor a decimal point", data: "4.75", tmpl: comma, err: refused},
		{name: "groups of another size", data: "12,3456", tmpl: point, err: refused},
		{name: "a long first group", data: "1234,567", tmpl: point, err: refused},
		{name: "a first group of 0", data: "0,125", tmpl: point, err: refused},
		{name: "two kinds of grouping", data: "1,234 567", tmpl: point, err: refused},
		{name: "groups among the decimals", data: "1.234,567", tmpl: point, err: refused},
		{name: "two signs", data: "(-8)", tmpl: point, err: refused},
		{name: "one bracket", data: "(8", tmpl: point, err: refused},
		{name: "a unit", data: "8 kgs", tmpl: point, err: refused},
		{name: "a code without a space", data: "EUR8", tmpl: point, err: refused},
		{name: "only a currency", data: "$", tmpl: point, err: refused},
		{name: "a date", data: "1.2.2025", tmpl: comma, err: refused},
		{name: "a range", data: "3-4", tmpl: point, err: refused},
		{name: "a bool", data: true, tmpl: point, err: "not a bool"},
		{name: "another mark", data: "1", tmpl: "{.|number ;}", err: "a comma"},
	})
}

func TestNumberReadsWhatAVerbGrouped(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		n := numerals().Draw(t, "n")
		grouped := inline.MustRender(raw(n.String()), fmt.Sprintf("{.|add 0|%%,.%df}", n.decimals))
		marks := rapid.SampledFrom([]struct{ group, decimal, filter string }{
			{group: ",", decimal: ".", filter: "number"}, {group: "'", decimal: ".", filter: "number"},
			{group: ".", decimal: ",", filter: "number ,"}, {group: "\u00a0", decimal: ",", filter: "number ,"},
		}).Draw(t, "marks")
		around := rapid.SampledFrom([]string{"%s", "$%s", "%s €", "SEK %s", " %s%% "}).Draw(t, "around")
		text := fmt.Sprintf(around, strings.NewReplacer(",", marks.group, ".", marks.decimal).Replace(grouped))

		got, err := inline.Render(text, "{.|"+marks.filter+"}")
		require.NoError(t, err, text)
		require.Equal(t, n.String(), got, text)
	})
}

func TestFromdate(t *testing.T) {
	runCases(t, "04/05/2021", []renderCase{
		{name: "the layout says which is the day", tmpl: "{.|fromdate 02/01/2006} {.|fromdate 1/2/2006}", want: "2021-05-04T00:00:00Z 2021-04-05T00:00:00Z"},
		{name: "the result is a time", tmpl: "{#.|fromdate 2/1/2006}{weekday} {.|add 24h|date Jan-2} {.|lt 2021-06-01}{/.}", want: "Tuesday May-5 true"},
		{name: "words and a time of day", data: " 7 Aug 21 3:04PM ", tmpl: `{.|fromdate "2 Jan 06 3:04PM"}`, want: "2021-08-07T15:04:00Z"},
		{name: "an offset stays", data: "7.8.2021 10:00 -0330", tmpl: `{.|fromdate "2.1.2006 15:04 -0700"}`, want: "2021-08-07T10:00:00-03:30"},
		{name: "a named layout", data: "Sat, 07 Aug 2021 10:00:00 GMT", tmpl: "{.|fromdate RFC1123}", want: "2021-08-07T10:00:00Z"},
		{name: "a number", data: raw(`20210807`), tmpl: "{.|fromdate 20060102}", want: "2021-08-07T00:00:00Z"},
		{name: "a computed layout", data: list{"8/2021", "1/2006"}, tmpl: "{0|fromdate {1}}", want: "2021-08-01T00:00:00Z"},
		{name: "as a KEY", data: []string{"02.01.2022", "n/a", "30.12.2021"}, tmpl: "{.|sort {.|fromdate 02.01.2006}|join ,} {.|max {.|fromdate 02.01.2006}|date 2006}", want: "30.12.2021,02.01.2022,n/a 2022"},
		{name: "what is null", data: list{nil, "", "-", "N/a", "na", "Null"}, tmpl: "{.|map {.|fromdate 2006}}", want: "[null,null,null,null,null,null]"},
		{name: "a time is left alone", data: list{time.Unix(90, 0).UTC(), &protoTime{Seconds: 90}}, tmpl: "{#.}{.|fromdate 2006|date 04:05} {/.}", want: "01:30 01:30 "},
		{name: "missing", data: obj{}, tmpl: "{x|fromdate 2006}", want: "{x|fromdate 2006}"},

		{name: "another layout", tmpl: "{.|fromdate 02.01.2006}", err: `no time in the layout "02.01.2006"`},
		{name: "no such day", data: "29.02.2021", tmpl: "{.|fromdate 02.01.2006}", err: "no time in the layout"},
		{name: "a zone's abbreviation", data: "2021-08-07 CEST", tmpl: `{.|fromdate "2006-01-02 MST"}`, err: "zone"},
		{name: "an abbreviation with hours", data: "2021-08-07 10:00 GMT+3", tmpl: `{.|fromdate "2006-01-02 15:04 MST"}`, err: "zone"},
		{name: "a layout in letters", tmpl: "{.|fromdate DD/MM/YYYY}", err: "2006-01-02"},
		{name: "no layout", tmpl: "{.|fromdate}", err: "takes one argument"},
	})
}

func TestARefusalShowsHowToReadTheText(t *testing.T) {
	runCases(t, raw(`{"day":"24.12.2021","eu":"4,75","rows":[{"net pay":"$1,020.00","x":"1.020,50"}],"us":"$1,020.00"}`), []renderCase{
		{name: "sum", tmpl: "{rows|sum x}", err: "sum {x|number ,}"},
		{name: "sum of a quoted KEY", tmpl: `{rows|sum "net pay"}`, err: `sum {."net pay"|number}`},
		{name: "a computed KEY", tmpl: "{rows|avg {x|trim}}", err: "avg {x|trim|number ,}"},
		{name: "where", tmpl: "{rows|where x gt 5}", err: "where {x|number ,}"},
		{name: "a verb", tmpl: "{us|%.1f}", err: "number"},
		{name: "a test", tmpl: "{eu|gt 1}", err: "number ,"},
		{name: "arithmetic", tmpl: "{eu|mul 2}", err: "number ,"},
		{name: "an argument", tmpl: "{rows|len|mul {eu}}", err: "number ,"},
		{name: "date", tmpl: "{day|date 2006}", err: "fromdate"},
	})
}
