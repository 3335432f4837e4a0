package shape

import "reflect"

// FieldPath is as much of a path as leads through every value of a type alike, whatever the options, and calls nothing.
type FieldPath struct {
	Steps []FieldStep
	Keys  int    // how many the steps stand for
	To    *Shape // nil if there is no step
}

// FieldStep leads into a field of a struct, an element of a slice or array, or what a pointer points to.
type FieldStep struct {
	Into     reflect.Kind
	Index    int
	KeysLeft int    // of the path, where a pointer is nil
	Of       *Shape // that pointer, unless it is embedded
	Next     *FieldStep
}

// FieldPath returns the way that keys take through a type from reflect.
func (s *Shape) FieldPath(keys []Key) (fields FieldPath) {
	for fields.Keys < len(keys) {
		steps, to := s.stepsOf(&keys[fields.Keys])
		if to == nil {
			break
		}
		fields.Keys++
		if to.Kind == Pointer && to.Elem().Kind.IsDirect() {
			steps, to = append(steps, FieldStep{Into: reflect.Pointer, KeysLeft: len(keys) - fields.Keys, Of: to}), to.Elem()
		}
		fields.Steps, fields.To, s = append(fields.Steps, steps...), to, to
	}
	for i := 1; i < len(fields.Steps); i++ {
		fields.Steps[i-1].Next = &fields.Steps[i]
	}
	return fields
}

// stepsOf returns a nil shape if the key needs more than steps.
func (s *Shape) stepsOf(k *Key) (steps []FieldStep, to *Shape) {
	switch {
	case s.Getter || s.Meaning == Marshaled:
		return nil, nil
	case s.Kind == List && k.Index >= 0:
		return []FieldStep{{Into: reflect.Slice, Index: k.Index}}, s.Elem()
	}
	m := k.In(s).Member(true)
	if m == nil || m.Method != nil || m.Rival != nil {
		return nil, nil
	}
	in := s.Reflect
	for _, i := range m.Index {
		if in.Kind() == reflect.Pointer {
			steps, in = append(steps, FieldStep{Into: reflect.Pointer}), in.Elem()
		}
		steps, in = append(steps, FieldStep{Into: reflect.Struct, Index: i}), in.Field(i).Type
	}
	return steps, m.Shape()
}

// Lacks reports whether no value of a type has the key, whatever the options.
func (s *Shape) Lacks(k *Key) bool {
	hasFixedKeys := s.Kind == Struct && s.Meaning == Itself || s.Kind.Loaded().IsScalar()
	return hasFixedKeys && !s.Getter && k.In(s).Member(true) == nil
}
