package inline

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"

	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/view"
)

// fillJSON fills a raw JSON tree, token by token.
func (f *filler) fillJSON(dst, src reflect.Value, ti *typeInfo) error {
	var tree value
	if err := f.load(&tree, src, ti); err != nil {
		return err
	}
	if tree.node == nil && !tree.kind.isScalar() { // a nil RawMessage, or a Result that found nothing
		dst.Set(reflect.ValueOf(json.RawMessage(nil)))
		return nil
	}
	// Compacting first drops the duplicate keys that lose, so that their indices count for nothing.
	f.out = nil
	if err := f.printJSON(&tree, maxLimit); err != nil {
		return err
	}
	rest := view.String(f.out)
	f.out = make([]byte, 0, len(rest))
	var trail []crumb
	for token, previous := "", ""; rest != ""; previous = token {
		switch token, rest = rawjson.NextToken(rest); token[0] {
		case '[', '{':
			trail = append(trail, crumb{})
		case ']', '}':
			trail = trail[:len(trail)-1]
		case ',':
			trail[len(trail)-1].index++
		case ':':
			trail[len(trail)-1].key = previous
		case '"', 't', 'f', 'n':
		default:
			if err := f.leafJSON(token); err != nil {
				return locate(trail, err)
			}
			continue
		}
		f.out = append(f.out, token...)
	}
	dst.Set(reflect.ValueOf(json.RawMessage(f.out)))
	f.out = nil
	return nil
}

// crumb is the place reached in one open container.
type crumb struct {
	key   string // as JSON; "" in a list
	index int
}

func locate(trail []crumb, err error) error {
	for _, c := range slices.Backward(trail) {
		if c.key == "" {
			err = under(strconv.Itoa(c.index), err)
		} else {
			err = under(rawjson.Unquote(c.key), err)
		}
	}
	return err
}

func (f *filler) leafJSON(number string) error {
	v := value{kind: kindNumber, text: number}
	index, err := v.index()
	if err != nil {
		return err
	}
	if at, ok := f.payloads.take(index); ok {
		err = f.payloads.load(f.state, &v, at)
	} else {
		var x any
		if x, err = f.standIn(index); err == nil {
			f.lent = true
			err = f.loadAny(&v, x)
			f.lent = false
		}
	}
	if err != nil {
		return err
	}
	return f.printJSON(&v, f.stop)
}
