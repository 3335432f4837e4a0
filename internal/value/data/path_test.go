package data

import (
	"encoding/json"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
)

type (
	city   struct{ Name string }
	counts map[string]int
	house  struct {
		city
		Rooms  int
		Area   float32
		Built  time.Time
		Next   *house
		Floors []city
		Any    any
		Counts counts
	}
)

func (counts) Total() int { return 9 }
func (house) Age() int    { return 3 }

func pathOf(keys string) *Path { return NewPath(shape.NewKeys(strings.Split(keys, "."))) }

// outcome is all that a caller can tell of a lookup.
type outcome struct {
	left  int
	kind  shape.Kind
	flags Flags
	text  string
}

func outcomeOf(t *testing.T, c *Context, v *Value, left int) outcome {
	t.Helper()
	text, err := c.scalarText(v)
	require.NoError(t, err)
	return outcome{left: left, kind: v.kind, flags: v.flags, text: text}
}

func TestEachRouteIsTakenAndAgreesWithSteps(t *testing.T) {
	h := house{city: city{Name: "Oslo"}, Rooms: 4, Area: 1.5, Floors: []city{{Name: "first"}}, Any: &city{Name: "Bern"}, Counts: counts{"a": 1}}
	h.Next = &house{Rooms: 2}
	for _, c := range []struct {
		name, keys, route string
		data              any
	}{
		{name: "an int", data: h, keys: "rooms", route: "toField"},
		{name: "a float", data: &h, keys: "area", route: "toField"},
		{name: "a time", data: h, keys: "built", route: "toField"},
		{name: "an embedded field", data: h, keys: "name", route: "along"},
		{name: "through a pointer", data: h, keys: "next.rooms", route: "along"},
		{name: "to a pointer", data: h, keys: "next", route: "along"},
		{name: "through nil", data: h, keys: "next.next.rooms", route: "along"},
		{name: "an element", data: h, keys: "floors.0.name", route: "along"},
		{name: "an element out of range", data: h, keys: "floors.1.name", route: "along"},
		{name: "through an interface", data: h, keys: "any.name", route: "along"},
		{name: "a nil interface", data: h, keys: "next.any.name", route: "along"},
		{name: "a name that the type lacks", data: h, keys: "cellar", route: "nowhere"},
		{name: "embedded by a pointer", data: struct{ *city }{&h.city}, keys: "name", route: "along"},
		{name: "embedded by nil", data: struct{ *city }{}, keys: "name", route: "along"},
		{name: "a method", data: h, keys: "age", route: "viaMethod"},
		{name: "a Go map", data: h.Counts, keys: "a", route: "inMap"},
		{name: "a key that it lacks", data: h.Counts, keys: "b", route: "inMap"},
		{name: "its method", data: h.Counts, keys: "total", route: "inMap"},
		{name: "numbers", data: map[string]float64{"a": 1.5}, keys: "a", route: "inMap"},
		{name: "a key in one of them", data: map[string]int{"a": 1}, keys: "a.b", route: "inMap"},
		{name: "a bool that is absent", data: map[string]bool{"a": true}, keys: "b", route: "inMap"},
		{name: "decoded JSON", data: map[string]any{"a": []any{1.5}}, keys: "a.0", route: "inObject"},
		{name: "a key in its text", data: map[string]any{"a": "x"}, keys: "a.b", route: "inObject"},
		{name: "strings", data: map[string]string{"a": "x"}, keys: "a", route: "inStrings"},
		{name: "raw JSON", data: json.RawMessage(`{"a":{"b":[7]}}`), keys: "a.b.0", route: "inRawJSON"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var context Context
			context.Begin(nil, limit.Output, true)
			var root Value
			require.NoError(t, context.LoadData(&root, c.data))

			path, stepped := pathOf(c.keys), root
			left := len(path.keys)
			for ; left > 0; left-- {
				found, err := context.step(&stepped, &stepped, &path.keys[len(path.keys)-left])
				require.NoError(t, err)
				if !found {
					break
				}
			}
			want := outcomeOf(t, &context, &stepped, left)

			for range 2 { // the first use learns the route, and the second finds it
				v := root
				left, err := context.Follow(&v, &v, path)
				require.NoError(t, err)
				assert.Equal(t, want, outcomeOf(t, &context, &v, left))
			}
			assert.Contains(t, runtime.FuncForPC(reflect.ValueOf(path.In(&root)).Pointer()).Name(), "data."+c.route)
		})
	}
}

func TestAPathRemembersOnlyAFewTypes(t *testing.T) {
	var context Context
	context.Begin(nil, limit.Output, true)
	path := pathOf("0")
	for n := 1; n <= 3*maxRoutes; n++ {
		var v Value
		require.NoError(t, context.LoadData(&v, reflect.Zero(reflect.ArrayOf(n, reflect.TypeFor[bool]())).Interface()))
		left, err := context.Follow(&v, &v, path)
		require.NoError(t, err)
		assert.Equal(t, outcome{kind: shape.Bool, text: "false"}, outcomeOf(t, &context, &v, left))
	}
	routes := 0
	for r := path.routes.Load(); r != nil; r = r.next {
		routes++
	}
	assert.Equal(t, maxRoutes, routes)
}
