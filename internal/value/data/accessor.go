package data

import (
	"cmp"
	"reflect"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/shape"
	"github.com/render/render/internal/view"
)

// This file calls accessor methods without reflect.Call, which would take most of a report's time.

// toAccessor returns the route of a key that names a method in every value of a type, or nil.
func toAccessor(s *shape.Shape, k *shape.Key) Follower {
	m := k.In(s).Member(true)
	hasKeysFirst := s.Getter || s.Kind == shape.Map || s.Kind == shape.Lookup || s.Meaning == shape.Marshaled
	if m == nil || m.Method == nil || m.Rival != nil || hasKeysFirst {
		return nil
	}
	f, result := m.Method.ByPointer, m.Shape()
	switch result.Reflect { // these need no reflect.Value, and so no allocation
	case reflect.TypeFor[string]():
		return viaMethod(m, view.MethodOf[string](f), (*Value).SetGiven)
	case reflect.TypeFor[int]():
		return viaMethod(m, view.MethodOf[int](f), (*Value).SetInt)
	case reflect.TypeFor[bool]():
		return viaMethod(m, view.MethodOf[bool](f), (*Value).SetBool)
	case reflect.TypeFor[float64]():
		return viaMethod(m, view.MethodOf[float64](f), (*Value).setFloat)
	}
	call, pointee := view.Reflected(f), result.Elem()
	switch {
	case call == nil:
	case result.Kind.IsDirect():
		return viaMethod(m, call, func(v *Value, rv reflect.Value) { v.set(rv, result, borrowed) })
	case result.Kind == shape.Pointer && pointee.Kind.IsDirect():
		return viaMethod(m, call, func(v *Value, rv reflect.Value) {
			if rv.IsNil() {
				v.setNil(result)
				return
			}
			v.set(rv.Elem(), pointee, borrowed)
			v.flags |= PointedTo
		})
	}
	return nil
}

//go:noinline
func viaMethod[R any](m *shape.Member, call view.Method[R], set func(*Value, R)) Follower {
	return func(c *Context, v, from *Value, p *Path) (left int, err error) {
		if !c.Methods || c.noCalls || !from.rv.CanInterface() {
			return byStep(c, v, from, p)
		}
		receiver := from.rv
		if !receiver.CanAddr() {
			receiver = PointerTo(receiver).Elem()
		}
		c.beforeCall(limit.Call)
		isCalling := true
		defer func() {
			if isCalling {
				left, err = len(p.keys), methodError(receiver, m, cmp.Or(err, errorOfPanic(recover())))
			}
		}()
		result, err := call(receiver)
		if err != nil {
			return 0, err
		}
		isCalling = false
		set(v, result)
		if p.rest == nil {
			return 0, nil
		}
		return c.Follow(v, v, p.rest)
	}
}
