package filter_test

import (
	"database/sql"
	"math/big"
	"strings"
	"testing"
	"time"

	. "github.com/render/render/internal/rendertest"
)

func TestNumber(t *testing.T) {
	const point, comma, refused = "{.|number|json}", "{.|number ,|json}", "filter number: "
	RunCases(t, nil, []Case{
		{Name: "the decimals stay", Data: "18.700", Tmpl: point, Want: "18.700"},
		{Name: "a decimal comma", Data: "18,700", Tmpl: comma, Want: "18.700"},
		{Name: "the other mark groups", Data: list{"18,700", "18.700"}, Tmpl: "{0|number} {1|number ,}", Want: "18700 18700"},
		{Name: "millions", Data: "7.654.321,09", Tmpl: comma, Want: "7654321.09"},
		{Name: "as in India", Data: "₹4,32,10,987.60", Tmpl: point, Want: "43210987.60"},
		{Name: "an apostrophe", Data: "CHF 7'654.30", Tmpl: point, Want: "7654.30"},
		{Name: "spaces of any kind", Data: list{"7 654", "7\u00a0654", "7\u202f654", "7\u2009654"}, Tmpl: "{.|map {.|number ,}}", Want: "[7654,7654,7654,7654]"},
		{Name: "spaces around it", Data: " \t42\u00a0", Tmpl: point, Want: "42"},
		{Name: "a percentage is not divided", Data: list{"12.5%", "12.5 %"}, Tmpl: "{.|map {.|number}}", Want: "[12.5,12.5]"},
		{Name: "a currency at either end", Data: list{"£8", "8€", "¥ 8", "8 NOK", "NOK 8"}, Tmpl: "{.|map {.|number}}", Want: "[8,8,8,8,8]"},
		{Name: "negative numbers", Data: list{"-8", "\u22128", "8-", "(8)", "-$8", "$-8", "($8)", "$(8)", "8- EUR", "(8 %)"}, Tmpl: "{.|map {.|number}}", Want: "[" + strings.Repeat("-8,", 9) + "-8]"},
		{Name: "a plus", Data: "+8", Tmpl: point, Want: "8"},
		{Name: "no negative zero", Data: "(0.00)", Tmpl: point, Want: "0.00"},
		{Name: "leading zeros, or none", Data: list{"007", ".5"}, Tmpl: "{.|map {.|number}}", Want: "[7,0.5]"},
		{Name: "an exponent", Data: "2,5E+3", Tmpl: "{.|number ,|add 0}", Want: "2500"},
		{Name: "every digit", Data: "98,765,432,109,876,543,210.01", Tmpl: point, Want: "98765432109876543210.01"},
		{Name: "the result is a number", Data: "$1,000.50", Tmpl: "{.|number|gt 999} {.|number|mul 2} {#.|number}{.|%.0f}{/.}", Want: "true 2001.00 1001"},
		{Name: "and zero is false", Data: "0,00 €", Tmpl: "{^.|number ,}free{/.}", Want: "free"},

		{Name: "what is null", Data: list{nil, "", " ", "-", "n/a", "Na", "NULL", sql.NullString{}}, Tmpl: "{.|map {.|number}}", Want: "[" + strings.Repeat("null,", 7) + "null]"},
		{Name: "a number is left alone", Data: list{1.125, raw(`1.250`), big.NewRat(1, 4), Fixed(1500, 3)}, Tmpl: "{#.}{.|number ,|%.3f} {/.}", Want: "1.125 1.250 0.250 1.500 "},
		{Name: "text in a wrapper", Data: ValidNull("1,000"), Tmpl: point, Want: "1000"},
		{Name: "missing", Data: obj{}, Tmpl: "{x|number}", Want: "{x|number}"},

		{Name: "a decimal comma is not guessed", Data: "4,75", Tmpl: point, Err: "number ,"},
		{Name: "nor a decimal point", Data: "4.75", Tmpl: comma, Err: refused},
		{Name: "groups of another size", Data: "12,3456", Tmpl: point, Err: refused},
		{Name: "a long first group", Data: "1234,567", Tmpl: point, Err: refused},
		{Name: "a first group of 0", Data: "0,125", Tmpl: point, Err: refused},
		{Name: "two kinds of grouping", Data: "1,234 567", Tmpl: point, Err: refused},
		{Name: "groups among the decimals", Data: "1.234,567", Tmpl: point, Err: refused},
		{Name: "two signs", Data: "(-8)", Tmpl: point, Err: refused},
		{Name: "one bracket", Data: "(8", Tmpl: point, Err: refused},
		{Name: "a unit", Data: "8 kgs", Tmpl: point, Err: refused},
		{Name: "a code without a space", Data: "EUR8", Tmpl: point, Err: refused},
		{Name: "only a currency", Data: "$", Tmpl: point, Err: refused},
		{Name: "a date", Data: "1.2.2025", Tmpl: comma, Err: refused},
		{Name: "a range", Data: "3-4", Tmpl: point, Err: refused},
		{Name: "a bool", Data: true, Tmpl: point, Err: "not a bool"},
		{Name: "another mark", Data: "1", Tmpl: "{.|number ;}", Err: "a comma"},
	})
}

func TestFromdate(t *testing.T) {
	RunCases(t, "04/05/2021", []Case{
		{Name: "the layout says which is the day", Tmpl: "{.|fromdate 02/01/2006} {.|fromdate 1/2/2006}", Want: "2021-05-04T00:00:00Z 2021-04-05T00:00:00Z"},
		{Name: "the result is a time", Tmpl: "{#.|fromdate 2/1/2006}{weekday} {.|add 24h|date Jan-2} {.|lt 2021-06-01}{/.}", Want: "Tuesday May-5 true"},
		{Name: "words and a time of day", Data: " 7 Aug 21 3:04PM ", Tmpl: `{.|fromdate "2 Jan 06 3:04PM"}`, Want: "2021-08-07T15:04:00Z"},
		{Name: "an offset stays", Data: "7.8.2021 10:00 -0330", Tmpl: `{.|fromdate "2.1.2006 15:04 -0700"}`, Want: "2021-08-07T10:00:00-03:30"},
		{Name: "a named layout", Data: "Sat, 07 Aug 2021 10:00:00 GMT", Tmpl: "{.|fromdate RFC1123}", Want: "2021-08-07T10:00:00Z"},
		{Name: "a number", Data: raw(`20210807`), Tmpl: "{.|fromdate 20060102}", Want: "2021-08-07T00:00:00Z"},
		{Name: "a computed layout", Data: list{"8/2021", "1/2006"}, Tmpl: "{0|fromdate {1}}", Want: "2021-08-01T00:00:00Z"},
		{Name: "as a KEY", Data: []string{"02.01.2022", "n/a", "30.12.2021"}, Tmpl: "{.|sort {.|fromdate 02.01.2006}|join ,} {.|max {.|fromdate 02.01.2006}|date 2006}", Want: "30.12.2021,02.01.2022,n/a 2022"},
		{Name: "what is null", Data: list{nil, "", "-", "N/a", "na", "Null"}, Tmpl: "{.|map {.|fromdate 2006}}", Want: "[null,null,null,null,null,null]"},
		{Name: "a time is left alone", Data: list{time.Unix(90, 0).UTC(), &ProtoTime{Seconds: 90}}, Tmpl: "{#.}{.|fromdate 2006|date 04:05} {/.}", Want: "01:30 01:30 "},
		{Name: "missing", Data: obj{}, Tmpl: "{x|fromdate 2006}", Want: "{x|fromdate 2006}"},

		{Name: "another layout", Tmpl: "{.|fromdate 02.01.2006}", Err: `no time in the layout "02.01.2006"`},
		{Name: "no such day", Data: "29.02.2021", Tmpl: "{.|fromdate 02.01.2006}", Err: "no time in the layout"},
		{Name: "a zone's abbreviation", Data: "2021-08-07 CEST", Tmpl: `{.|fromdate "2006-01-02 MST"}`, Err: "zone"},
		{Name: "an abbreviation with hours", Data: "2021-08-07 10:00 GMT+3", Tmpl: `{.|fromdate "2006-01-02 15:04 MST"}`, Err: "zone"},
		{Name: "a layout in letters", Tmpl: "{.|fromdate DD/MM/YYYY}", Err: "2006-01-02"},
		{Name: "no layout", Tmpl: "{.|fromdate}", Err: "takes one argument"},
	})
}

func TestARefusalShowsHowToReadTheText(t *testing.T) {
	RunCases(t, raw(`{"day":"24.12.2021","eu":"4,75","rows":[{"net pay":"$1,020.00","x":"1.020,50"}],"us":"$1,020.00"}`), []Case{
		{Name: "sum", Tmpl: "{rows|sum x}", Err: "sum {x|number ,}"},
		{Name: "sum of a quoted KEY", Tmpl: `{rows|sum "net pay"}`, Err: `sum {."net pay"|number}`},
		{Name: "a computed KEY", Tmpl: "{rows|avg {x|trim}}", Err: "avg {x|trim|number ,}"},
		{Name: "where", Tmpl: "{rows|where x gt 5}", Err: "where {x|number ,}"},
		{Name: "a verb", Tmpl: "{us|%.1f}", Err: "number"},
		{Name: "a test", Tmpl: "{eu|gt 1}", Err: "number ,"},
		{Name: "arithmetic", Tmpl: "{eu|mul 2}", Err: "number ,"},
		{Name: "an argument", Tmpl: "{rows|len|mul {eu}}", Err: "number ,"},
		{Name: "date", Tmpl: "{day|date 2006}", Err: "fromdate"},
	})
}
