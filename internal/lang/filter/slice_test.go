package filter_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestSlice(t *testing.T) {
	RunCases(t, obj{"s": "héllo", "l": list{1, 2, 3}, "null": nil, "two": 2.0, "bytes": []byte("é!"), "all": Naturals, "id": netip.IPv6Loopback()}, []Case{
		{Name: "characters", Tmpl: "{s|slice 1 3} {s|slice -2} {s|slice 0 -1} {s|slice -9 9} [{s|slice 4 2}{s|slice 5}]", Want: "él lo héll héllo []"},
		{Name: "elements", Tmpl: "{l|slice 1} {l|slice -1} {l|slice 2 1} {l|reverse|slice 1 2}", Want: "[2,3] [3] [] [2]"},
		{Name: "bytes, as len counts them", Tmpl: "{bytes|slice 2}", Want: "!"},
		{Name: "what a value prints", Tmpl: "{id|slice -1}[{null|slice 1}]", Want: "1[]"},
		{Name: "bounds from the data", Tmpl: "{s|slice {two} {s|len|sub 1}}", Want: "ll"},
		{Name: "an endless iterator", Tmpl: "{all|slice 2 4}", Want: "[2,3]"},
		{Name: "a bound that is no whole number", Tmpl: "{s|slice 1.5}", Err: "takes a whole number"},
		{Name: "one from the data", Tmpl: "{s|slice 0 {null}}", Err: "takes a whole number"},
	})
}

func TestFlattenAndUnique(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "one level", Data: raw(`[[1,2],null,[],3,[[4],null],{"a":5},"bc"]`), Tmpl: "{.|flatten}", Want: `[1,2,3,[4],null,{"a":5},"bc"]`},
		{Name: "Go's lists", Data: list{[]int(nil), [2]int{1, 2}, slices.Values([]int{3}), []byte("b")}, Tmpl: "{.|flatten|join ,}", Want: "1,2,3,b"},
		{Name: "an element keeps its methods", Data: list{ValidNull(1)}, Tmpl: "{.|flatten|map valid}", Want: "[true]"},
		{Name: "no list", Data: "a", Tmpl: "{.|flatten}", Err: "takes a list"},
		{Name: "the first of what prints alike", Data: raw(`[2,"2",1,2]`), Tmpl: "{.|unique}", Want: "[2,1]"},
		{Name: "by a KEY", Data: raw(`[{"k":"a","n":1},{"k":"A","n":2},{"n":3}]`), Tmpl: "{.|unique k|len}{.|unique {k|lower}|map n}", Want: "3[1,3]"},
		{Name: "a KEY that none has", Data: raw(`[{"k":1}]`), Tmpl: "{.|unique x}", Err: `no element has "x"`},
	})
	assert.ErrorContains(t, inline.Check[[][]time.Time](inline.MustCompile("{.|flatten|unique|slice 1|map yaer}")), `"Year"`)
}

func TestBool(t *testing.T) {
	RunCases(t, nil, []Case{
		{Name: "true", Data: raw(`[true,"yes"," Y ","ON","t","True",1,"1",1.0]`), Tmpl: "{.|where . bool|len}", Want: "9"},
		{Name: "false", Data: raw(`[false,"No","n","off","F","FALSE",0,"0",0.00,""," ",null]`), Tmpl: "{.|where . bool|len}", Want: "0"},
		{Name: "it keeps the current value", Data: raw(`{"a":true,"l":[7]}`), Tmpl: "{#l}{#a|bool}{.}{/a}{/l}", Want: "7"},
		{Name: "missing", Data: obj{}, Tmpl: "<int|bool>{#a|bool}x{@else}y{/a}", Want: "<int|bool>y"},
		{Name: "another word", Data: "maybe", Tmpl: "{.|bool}", Err: "filter bool: takes true"},
		{Name: "another number", Data: raw("10.0"), Tmpl: "{.|bool}", Err: "filter bool: takes true"},
		{Name: "a list", Data: list{}, Tmpl: "{.|bool}", Err: "not a list"},
	})
}

func TestIndentedJSONIsThatOfEncodingJSON(t *testing.T) {
	for _, text := range []string{`1`, `"[]"`, `[]`, `{"a":[1,{},[[]],"x\\\"]:,{"],"b\\":{"c":null}}`} {
		for _, spaces := range []int{0, 2} {
			var want bytes.Buffer
			require.NoError(t, json.Indent(&want, []byte(text), "", strings.Repeat(" ", spaces)))
			assert.Equal(t, want.String(), inline.MustRender(raw(text), fmt.Sprintf("{.|json %d}", spaces)))
		}
	}
	_, err := inline.Render(Indexes(1000), "{.|json 9999}", inline.WithLimit(1<<20))
	assert.ErrorIs(t, err, inline.ErrLimit)
}
