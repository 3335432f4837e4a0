package shape

import "reflect"

// Way is as much of a path as leads through every value of a type alike, whatever the options, and calls nothing.
type Way struct {
	Hops []Hop
	Keys int    // how many the hops stand for
	To   *Shape // nil if there is no hop
}

// Hop leads into a field of a struct, an element of a slice or array, or what a pointer points to.
type Hop struct {
	Into     reflect.Kind
	Index    int
	KeysLeft int    // of the path, where a pointer is nil
	Of       *Shape // that pointer
	Next     *Hop
}

// WayOf returns the way that keys take through a type from reflect.
func (s *Shape) WayOf(keys []Key) (way Way) {
	for way.Keys < len(keys) {
		hops, to := s.hopsOf(&keys[way.Keys])
		if to == nil {
			break
		}
		way.Keys++
		if to.Kind == Pointer && to.Elem().Kind.IsDirect() {
			hops, to = append(hops, Hop{Into: reflect.Pointer, KeysLeft: len(keys) - way.Keys, Of: to}), to.Elem()
		}
		way.Hops, way.To, s = append(way.Hops, hops...), to, to
	}
	for i := 1; i < len(way.Hops); i++ {
		way.Hops[i-1].Next = &way.Hops[i]
	}
	return way
}

// hopsOf returns a nil shape if the key needs more than hops.
func (s *Shape) hopsOf(k *Key) (hops []Hop, to *Shape) {
	switch {
	case s.Getter || s.Meaning == Marshaled:
		return nil, nil
	case s.Kind == List && k.Index >= 0:
		return []Hop{{Into: reflect.Slice, Index: k.Index}}, s.Elem()
	}
	m := k.In(s).Member(true)
	if m == nil || m.Method != nil || m.Rival != nil {
		return nil, nil
	}
	in := s.Reflect
	for _, i := range m.Index {
		if in.Kind() != reflect.Struct { // it is embedded by a pointer, and is missing if that is nil
			return nil, nil
		}
		hops, in = append(hops, Hop{Into: reflect.Struct, Index: i}), in.Field(i).Type
	}
	return hops, m.Shape()
}

// Lacks reports whether no value of a type has the key, whatever the options.
func (s *Shape) Lacks(k *Key) bool {
	hasFixedKeys := s.Kind == Struct && s.Meaning == Itself || s.Kind.Loaded().IsScalar()
	return hasFixedKeys && !s.Getter && k.In(s).Member(true) == nil
}
