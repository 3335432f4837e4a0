package data

import (
	"math"

	"github.com/render/render/internal/value/shape"
)

// scalarMap reads the commonest maps of numbers and bools. Reflection would allocate a copy of each element.
type scalarMap interface {
	load(v *Value, name string) (found bool)
	toEntries(c *Context, v *Value) error
}

type mapOf[T int | float64 | bool] map[string]T

var (
	intsShape   = shape.For[map[string]int]()
	floatsShape = shape.For[map[string]float64]()
	boolsShape  = shape.For[map[string]bool]()
)

// scalarMapOf takes a map of one of those shapes.
func scalarMapOf(m any) scalarMap {
	switch m := m.(type) {
	case map[string]int:
		return mapOf[int](m)
	case map[string]float64:
		return mapOf[float64](m)
	}
	return mapOf[bool](m.(map[string]bool))
}

func (m mapOf[T]) load(v *Value, name string) bool {
	x, found := m[name]
	if found {
		setScalar(v, x)
	}
	return found
}

func (m mapOf[T]) toEntries(c *Context, v *Value) error {
	return knownEntries(c, v, m, func(v *Value, x T) error {
		setScalar(v, x)
		return nil
	})
}

func setScalar[T int | float64 | bool](v *Value, x T) {
	switch x := any(x).(type) {
	case int:
		v.SetInt(x)
	case bool:
		v.SetBool(x)
	case float64:
		v.setFloat(x)
	}
}

func (v *Value) setFloat(f float64) {
	v.reset(shape.Float)
	v.n = int64(math.Float64bits(f))
}
