package gotype

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"
)

// speller writes a type as reflect does, so that a message is the same from either source.
type speller struct {
	inTypeArgs bool // there, a package goes by its path and not by its name
}

func (s speller) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String() // uint8 for byte, and int32 for rune
	case *types.Named:
		return s.named(t)
	case *types.Pointer:
		return "*" + s.spell(t.Elem())
	case *types.Slice:
		return "[]" + s.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", s.spell(t.Key()), s.spell(t.Elem()))
	case *types.Chan:
		return chanPrefixes[t.Dir()] + s.spell(t.Elem())
	case *types.Signature:
		return "func" + s.signature(t)
	case *types.Struct:
		return "struct " + braced(s.fields(t))
	case *types.Interface:
		return "interface " + braced(s.methods(t))
	default:
		return t.String()
	}
}

var chanPrefixes = map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}

func (s speller) named(t *types.Named) string {
	name := qualified(t.Obj(), (*types.Package).Name)
	if s.inTypeArgs {
		name = qualified(t.Obj(), linkedPath)
	}
	var args []string
	for arg := range t.TypeArgs().Types() {
		args = append(args, speller{inTypeArgs: true}.spell(arg))
	}
	if args == nil {
		return name
	}
	return name + "[" + strings.Join(args, ",") + "]"
}

func qualified(name *types.TypeName, qualifier types.Qualifier) string {
	if name.Pkg() == nil {
		return name.Name()
	}
	return qualifier(name.Pkg()) + "." + name.Name()
}

func (s speller) signature(t *types.Signature) string {
	in, out := s.all(t.Params()), s.all(t.Results())
	if t.Variadic() {
		in[len(in)-1] = "..." + strings.TrimPrefix(in[len(in)-1], "[]")
	}
	params := "(" + strings.Join(in, ", ") + ")"
	switch len(out) {
	case 0:
		return params
	case 1:
		return params + " " + out[0]
	}
	return params + " (" + strings.Join(out, ", ") + ")"
}

func (s speller) all(tuple *types.Tuple) []string {
	var all []string
	for v := range tuple.Variables() {
		all = append(all, s.spell(v.Type()))
	}
	return all
}

func (s speller) fields(t *types.Struct) []string {
	var fields []string
	for i := range t.NumFields() {
		field := s.spell(t.Field(i).Type())
		if !t.Field(i).Embedded() {
			field = t.Field(i).Name() + " " + field
		}
		if t.Tag(i) != "" {
			field += " " + strconv.Quote(t.Tag(i))
		}
		fields = append(fields, field)
	}
	return fields
}

func (s speller) methods(t *types.Interface) []string {
	var methods []string
	for method := range t.Methods() {
		methods = append(methods, method.Name()+s.signature(method.Signature()))
	}
	return methods
}

func braced(items []string) string {
	if len(items) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(items, "; ") + " }"
}
