package view_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/internal/view"
)

func TestMethodOfRefusesWhatIsLaidOutOtherwise(t *testing.T) {
	for name, f := range map[string]any{
		"another size":         func(*int) int32 { return 0 },
		"another kind":         func(*int) float64 { return 0 },
		"no pointer":           func(int) int64 { return 0 },
		"an argument":          func(*int, int) int64 { return 0 },
		"no result":            func(*int) {},
		"a second that is odd": func(*int) (int64, bool) { return 0, false },
	} {
		t.Run(name, func(t *testing.T) { assert.Nil(t, view.MethodOf[int64](reflect.ValueOf(f))) })
	}
}

func TestAMethodRefusesAnotherReceiver(t *testing.T) {
	method := view.MethodOf[int](reflect.ValueOf(func(n *int) int { return *n }))
	assert.Panics(t, func() { _, _ = method(reflect.ValueOf(new("a")).Elem()) })
}
