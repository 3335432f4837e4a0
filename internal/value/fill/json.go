package fill

import (
	"encoding/json"
	"reflect"
	"strconv"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/escape"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// fillJSON fills a tree of raw JSON, or of a type that shows itself only as that.
func (f *filler) fillJSON(dst, src reflect.Value, s *shape.Shape) error {
	tree := new(data.Value)
	if err := f.data.LoadReflected(tree, src, s); err != nil {
		return err
	}
	if tree.IsMissing() || s.Kind == shape.Raw && src.IsNil() {
		dst.Set(reflect.ValueOf(json.RawMessage(nil)))
		return nil
	}
	err := f.data.Resolve(tree)
	f.data.Out = nil
	if err == nil {
		err = f.appendTree(tree)
	}
	dst.Set(reflect.ValueOf(json.RawMessage(f.data.Out)))
	f.data.Out = nil
	return err
}

func (f *filler) appendTree(tree *data.Value) error {
	if node, ok := tree.Node(); ok {
		return f.appendMembers(node)
	}
	if tree.Kind().IsNumber() {
		if err := f.loadPayload(tree); err != nil {
			return err
		}
	}
	f.data.Allow(workPerValue)
	return printer.JSON(&f.data, tree, limit.Output)
}

// appendMembers never sees a duplicate key that loses, so its indices count for nothing.
func (f *filler) appendMembers(node rawjson.Node) error {
	raw, out := node.Raw(), &f.data.Out
	*out = append(*out, raw[0])
	for i := range node.Len() {
		if i > 0 {
			*out = append(*out, ',')
		}
		member := node.At(i)
		if node.IsObject() {
			*out = escape.JSONKey(*out, member.Key())
		}
		f.value.SetNode(member)
		switch err := f.appendTree(&f.value); {
		case err == nil:
		case node.IsObject():
			return under(member.Key(), err)
		default:
			return under(strconv.Itoa(i), err)
		}
	}
	*out = append(*out, raw[len(raw)-1])
	return nil
}

// loadPayload replaces an index by its payload or stand-in.
func (f *filler) loadPayload(v *data.Value) error {
	index, err := convert.Index(v)
	if err != nil {
		return err
	}
	if place, ok := f.payloads.take(index); ok {
		return f.payloads.load(&f.data, v, place)
	}
	x, err := f.standIn(index)
	if err != nil {
		return err
	}
	return f.data.Load(v, x)
}
