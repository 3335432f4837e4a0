package realtypes

import (
	"encoding/json"
	"math/big"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/guregu/null/v6"
	"github.com/guregu/null/v6/zero"
	"github.com/holiman/uint256"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	orderedmap "github.com/wk8/go-ordered-map/v2"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/render/render/inline"
)

const idText = "6ba7b810-9dad-11d1-80b4-00c04fd430c8"

var (
	id      = uuid.MustParse(idText)
	price   = decimal.RequireFromString("1.115")
	numeric = pgtype.Numeric{Int: big.NewInt(1115), Exp: -3, Valid: true}
	piDay   = time.Date(2026, 3, 14, 9, 30, 0, 0, time.UTC)
)

type holder[T any] struct {
	V     T
	Twice []T
}

// results has the text that each template gives.
type results map[string]string

// expect renders v as a field, by pointer and in an any, and has Check agree.
func expect[T any](t *testing.T, name string, v T, want ...results) {
	t.Helper()
	t.Run(name, func(t *testing.T) {
		held := holder[T]{V: v, Twice: []T{v, v}}
		forms := []any{held, &held, map[string]any{"v": v, "twice": []any{v, &v}}}
		for _, results := range want {
			for source, text := range results {
				tmpl := inline.MustCompile(source)
				for _, data := range forms {
					got, err := tmpl.Render(data)
					require.NoError(t, err)
					assert.Equal(t, text, got, "%s in %T", source, data)
				}
				assert.NoError(t, inline.Check[holder[T]](tmpl))
			}
		}
	})
}

func TestNulls(t *testing.T) {
	isNull := results{
		"[{v}{v|csv}]": "[]", "[{v|%6.2f}]": "[      ]", "{v|%8.2f|default n/a}": "n/a",
		"{#v}yes{@else}no{/v}": "no", "{v|present} {v|gt 0}": "false false", "{twice|sum}": "0", "{v.valid}": "false",
	}
	expect(t, "decimal.NullDecimal", decimal.NullDecimal{}, isNull, results{"{v|json}": "null"})
	expect(t, "uuid.NullUUID", uuid.NullUUID{}, isNull, results{"{v|json}": "null"})
	expect(t, "pgtype.Text", pgtype.Text{}, isNull)
	expect(t, "pgtype.Int8", pgtype.Int8{}, isNull)
	expect(t, "pgtype.Numeric", pgtype.Numeric{}, isNull)
	expect(t, "pgtype.UUID", pgtype.UUID{}, isNull)
	expect(t, "pgtype.Timestamptz", pgtype.Timestamptz{}, isNull, results{"[{v|date 2006}]": "[]"})
	expect(t, "null.String", null.String{}, isNull)
	expect(t, "null.Int", null.Int{}, isNull)
	expect(t, "null.Time", null.Time{}, isNull, results{"[{v|date 2006}]": "[]"})
	expect(t, "null.Value", null.Value[float32]{}, isNull)
	expect(t, "zero.Int", zero.Int{}, isNull)
}

func TestNumbers(t *testing.T) {
	isPrice := results{
		"{v} {v|%.2f}": "1.115 1.12", "{#v}({.}){/v}": "(1.115)", "{twice|sum}": "2.230",
		"{v|eq 1.1150} {v|gt 1.11499999999999999999}": "true true",
		"{v|mul 3} {v|sub {v}} {v|div 5} {v|round 2}": "3.345 0.000 0.223 1.12", "{twice|avg} {twice|max} {v|number ,}": "1.115 1.115 1.115",
	}
	expect(t, "decimal.Decimal", price, isPrice, results{"{v|json} {v.exponent}": `"1.115" -3`})
	expect(t, "decimal.NullDecimal", decimal.NewNullDecimal(price), isPrice)
	expect(t, "null.Value of a decimal", null.ValueFrom(price), isPrice)
	expect(t, "pgtype.Numeric", numeric, isPrice)
	expect(t, "a negative decimal", price.Neg(), results{"{v|%.2f} {v|csv}": "-1.12 -1.115"})

	isZero := results{"{v} {v|default none}": "0 0", "{#v}yes{@else}no{/v}": "no", "{v|present}": "true"}
	expect(t, "decimal.Zero", decimal.Zero, isZero)
	expect(t, "a zero pgtype.Numeric", pgtype.Numeric{Int: new(big.Int), Valid: true}, isZero)
	expect(t, "a zero uint256.Int", uint256.Int{}, isZero)
	expect(t, "a zero null.Int", null.IntFrom(0), isZero)

	expect(t, "uint256.Int", uint256.MustFromDecimal("18446744073709551617"), results{
		"{#v}({.}){/v}": "(18446744073709551617)", "{v|%,d}": "18,446,744,073,709,551,617",
		"{v|%x}": "10000000000000001", "{twice|sum}": "36893488147419103234", "{v|gt 18446744073709551616}": "true",
		"{v|sub 18446744073709551618}": "-1",
	})
	expect(t, "pgtype.Int4", pgtype.Int4{Int32: 1234, Valid: true}, results{"{v|%,d} {twice|sum}": "1,234 2468"})
	expect(t, "null.Int", null.IntFrom(1234), results{"{v|%,d} {twice|sum} {v|len}": "1,234 2468 4"})
	expect(t, "null.Float", null.FloatFrom(2.675), results{"{v} {v|%.2f}": "2.675 2.67"})
	expect(t, "pgtype.Float8", pgtype.Float8{Float64: 2.675, Valid: true}, results{"{v} {v|%.2f}": "2.675 2.67"})
	expect(t, "pgtype.Float4", pgtype.Float4{Float32: 0.1, Valid: true}, results{"{v}": "0.1"})
	expect(t, "null.Value of a float32", null.ValueFrom[float32](0.1), results{"{v}": "0.1"})
}

func TestTextsAndBools(t *testing.T) {
	isID := results{"{v}": idText, "{#v}({.}){/v}": "(" + idText + ")", "{v|contains 9dad}": "true", "{v|json}": `"` + idText + `"`}
	expect(t, "uuid.UUID", id, isID, results{"{v|len} {v.0} {v.version}": "16 107 VERSION_1"})
	expect(t, "uuid.NullUUID", uuid.NullUUID{UUID: id, Valid: true}, isID)
	expect(t, "pgtype.UUID", pgtype.UUID{Bytes: id, Valid: true}, isID)

	isText := results{"{#v}({.}){/v} {v|len}": "(0) 1"}
	expect(t, "pgtype.Text", pgtype.Text{String: "0", Valid: true}, isText)
	expect(t, "null.String", null.StringFrom("0"), isText)

	isFalse := results{"{v} {v|present}": "false true", "{#v}yes{@else}no{/v}": "no"}
	expect(t, "pgtype.Bool", pgtype.Bool{Valid: true}, isFalse)
	expect(t, "null.Bool", null.BoolFrom(false), isFalse)
}

func TestTimes(t *testing.T) {
	isPiDay := results{"{v|date DateTime}": "2026-03-14 09:30:00", "{v|gt 2026-03-14} {v|lt 2026-03-15}": "true true"}
	isPiDay["{v|add 90m} {v|sub 2026-03-14} {twice|min|date 15:04}"] = "2026-03-14T11:00:00Z 9h30m0s 09:30"
	expect(t, "timestamppb.Timestamp", timestamppb.New(piDay), isPiDay, results{"{v.seconds}": "1773480600"})
	expect(t, "pgtype.Timestamptz", pgtype.Timestamptz{Time: piDay, Valid: true}, isPiDay)
	expect(t, "null.Time", null.TimeFrom(piDay), isPiDay, results{"{v}": "2026-03-14T09:30:00Z"})
	expect(t, "a nil Timestamp", (*timestamppb.Timestamp)(nil), results{"{v|date 2006|default never}": "never"})
}

func ordered() *orderedmap.OrderedMap[string, int] {
	m := orderedmap.New[string, int]()
	m.Set("z", 1)
	m.Set("a", 0)
	return m
}

func TestOrderedMaps(t *testing.T) {
	expect(t, "with keys", ordered(), results{
		"{v}": `{"z":1,"a":0}`, "{v|len} {v.z} {v|contains a}": "2 1 true",
		"{#v|entries}{key}={value};{/v}": "z=1;a=0;", "{v.oldest.key}": "z",
		"{v|get z} {v|get oldest|default none}": "1 none",
	})
	expect(t, "empty", orderedmap.New[string, int](), results{"{#v}yes{@else}no{/v} {v|present}": "no false"})
}

func TestKeysAndOrders(t *testing.T) {
	data := map[string]any{
		"names": map[uuid.UUID]string{id: "dns"}, "id": id, "text": idText, "maybe": uuid.NullUUID{UUID: id, Valid: true},
		"prices": []decimal.Decimal{decimal.New(10, 0), price, decimal.New(9, 0)},
		"counts": []*uint256.Int{uint256.NewInt(10), nil, uint256.NewInt(9)},
	}
	for source, want := range (results{
		"{names|get {id}} {names|get {text}} {names|get {maybe}}":    "dns dns dns",
		"{prices|sort|join ,} {prices|max} {prices.0|gt {prices.2}}": "1.115,9,10 10 true",
		"{counts|sort|join ,} {counts|min} {counts.0|gt {counts.2}}": "9,10, 9 true",
	}) {
		t.Run(source, func(t *testing.T) {
			got, err := inline.Render(data, source)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
}

func TestFill(t *testing.T) {
	stamp := timestamppb.New(piDay)
	for _, c := range []struct {
		name       string
		tree, want any
	}{
		{name: "a decimal is kept", tree: []decimal.Decimal{price}, want: []decimal.Decimal{price}},
		{name: "so is a pgtype.Numeric", tree: numeric, want: numeric},
		{name: "a uint256.Int", tree: uint256.NewInt(1), want: uint256.NewInt(1)},
		{name: "a UUID", tree: []any{id, 1}, want: []any{id, "b"}},
		{name: "a Timestamp", tree: stamp, want: stamp},
		{name: "wrapped indices", tree: []any{null.IntFrom(1), pgtype.Int4{Valid: true}, null.ValueFrom(1)}, want: []any{"b", "a", "b"}},
		{name: "nulls", tree: []any{null.Int{}, uuid.NullUUID{}, pgtype.Numeric{}}, want: []any{nil, nil, nil}},
		{name: "wrapped times", tree: []any{null.TimeFrom(piDay), pgtype.Timestamptz{Time: piDay, Valid: true}}, want: []any{piDay, piDay}},
		{name: "an ordered map", tree: ordered(), want: json.RawMessage(`{"z":"b","a":"a"}`)},
	} {
		t.Run(c.name, func(t *testing.T) {
			filled, err := inline.Fill(c.tree, []string{"a", "b"})
			require.NoError(t, err)
			assert.Equal(t, c.want, filled.Value)
		})
	}
}
