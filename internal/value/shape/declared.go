package shape

// Declared returns the type of the member or the record's entry that a key names, before it is loaded. It is nil if
// there is none.
func (s *Shape) Declared(k *Key, methods bool) *Shape {
	if s.record != nil {
		return s.record[k.Name]
	}
	if m := k.In(s).Member(methods); m != nil {
		return m.Shape()
	}
	return nil
}
