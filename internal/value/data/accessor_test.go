package data

import (
	"cmp"
	"errors"
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/limit"
)

var errClosed = errors.New("closed")

// byValue has methods that give an R, in each form.
type byValue[R any] struct {
	padding [3]int // so that a wrong receiver would show
	result  R
}

func (b byValue[R]) Plain() R            { return b.result }
func (b *byValue[R]) Pointed() R         { return b.result }
func (b byValue[R]) Checked() (R, error) { return b.result, nil }
func (b *byValue[R]) Fails() (R, error)  { return b.result, errClosed }
func (b byValue[R]) Panics() R           { panic(b.padding[0]) }

type grade uint8

func (g grade) String() string { return string('A' + rune(g)) }

// holdersOf returns values that have the methods of byValue in each way.
func holdersOf[R any](result R) map[string]any {
	b := byValue[R]{padding: [3]int{1, 2, 3}, result: result}
	type embedded struct {
		N int
		byValue[R]
	}
	type pointing struct {
		N int
		*byValue[R]
	}
	return map[string]any{
		"a value": b, "a pointer": &b, "embedded": &embedded{byValue: b},
		"embedded by a pointer": pointing{byValue: &b}, "embedded by nil": pointing{},
	}
}

func TestAccessorsAgreeWithReflection(t *testing.T) {
	for _, c := range []struct {
		name    string
		holders map[string]any
		route   string
	}{
		{name: "string", holders: holdersOf("text")},
		{name: "int", holders: holdersOf(-7)},
		{name: "bool", holders: holdersOf(true)},
		{name: "float64", holders: holdersOf(0.1)},
		{name: "float32", holders: holdersOf(float32(0.1))},
		{name: "int32", holders: holdersOf(int32(-1 << 31))},
		{name: "uint64", holders: holdersOf(uint64(1<<64 - 1))},
		{name: "an enum", holders: holdersOf(grade(2))},
		{name: "a duration", holders: holdersOf(time.Minute)},
		{name: "a time", holders: holdersOf(time.Unix(1e9, 5).In(time.FixedZone("", 3600)))},
		{name: "a pointer", holders: holdersOf(&city{Name: "Oslo"})},
		{name: "a nil pointer", holders: holdersOf((*city)(nil))},
		{name: "a slice", holders: holdersOf([]city{{Name: "Oslo"}, {Name: "Bern"}})},
		{name: "a nil slice", holders: holdersOf([]string(nil))},
		{name: "a struct", holders: holdersOf(city{Name: "Oslo"}), route: "byStep"},
		{name: "an interface", holders: holdersOf[any](1), route: "byStep"},
		{name: "bytes", holders: holdersOf([]byte("b")), route: "byStep"},
	} {
		for holding, holder := range c.holders {
			for _, method := range []string{"plain", "pointed", "checked", "fails", "panics"} {
				t.Run(c.name+"/"+holding+"/"+method, func(t *testing.T) {
					var context Context
					context.Begin(nil, limit.Output, true)
					var root Value
					require.NoError(t, context.LoadData(&root, holder))
					path := pathOf(method)
					outcome := func(follow Follower) []any {
						var v Value
						left, err := follow(&context, &v, &root, path)
						runtime.GC() // which must find all that the result points to
						exported, _ := context.Export(&v)
						return []any{left, err, v.kind, v.flags, exported}
					}
					assert.Equal(t, outcome(byStep), outcome(path.In(&root)))
					route := runtime.FuncForPC(reflect.ValueOf(path.In(&root)).Pointer()).Name()
					assert.Contains(t, route, cmp.Or(c.route, "viaMethod"))
				})
			}
		}
	}
}

func TestPlainAccessorsAllocateNothing(t *testing.T) {
	var context Context
	context.Begin(nil, limit.Output, true)
	var root, v Value
	require.NoError(t, context.LoadData(&root, &byValue[string]{result: "a"}))
	path := pathOf("pointed")
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = context.Follow(&v, &root, path) }))
}
