package toml

import (
	"fmt"

	"github.com/render/render/internal/text/position"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/escape"
)

// entryKind is what a value is and how it was defined, which decides what may add to it.
type entryKind uint8

const (
	scalarValue  entryKind = iota
	inlineArray            // a = [1]
	inlineTable            // a = {b = 1}
	dottedTable            // the a of a.b = 1
	impliedTable           // the a of [a.b], until it gets a header of its own
	headedTable            // [a], or one element of [[a]]
	tableArray             // [[a]]
)

// entry is a value with its keys in the order of their first appearance.
type entry struct {
	kind     entryKind
	depth    int32 // the arrays and tables around it
	key      string
	literal  string // the JSON of a scalar
	children []*entry
}

func (v *entry) appendJSON(out []byte) []byte {
	if v.kind == scalarValue {
		return append(out, v.literal...)
	}
	isArray := v.kind == inlineArray || v.kind == tableArray
	brackets := "{}"
	if isArray {
		brackets = "[]"
	}
	out = append(out, brackets[0])
	for i, child := range v.children {
		if i > 0 {
			out = append(out, ',')
		}
		if !isArray {
			out = escape.JSONKey(out, child.key)
		}
		out = child.appendJSON(out)
	}
	return append(out, brackets[1])
}

// memberKey names a value by its table and key. One map of these is far smaller than one for each table.
type memberKey struct {
	table *entry
	key   string
}

// tree gathers a file's expressions, since any table may get more keys further down.
type tree struct {
	text    string
	offset  uint32 // in text of the last key or scalar, for messages
	root    *entry
	current *entry // the table of the last header
	members map[memberKey]*entry
}

func newTree(text string) *tree {
	root := &entry{kind: headedTable}
	return &tree{text: text, root: root, current: root, members: map[memberKey]*entry{}}
}

// add takes a header or an assignment.
func (t *tree) add(expression *unstable.Node) error {
	if expression.Kind == unstable.KeyValue {
		return t.assign(t.current, expression)
	}
	table, key, err := t.descend(t.root, expression, impliedTable)
	if err != nil {
		return err
	}
	if expression.Kind == unstable.ArrayTable {
		t.current, err = t.openElement(table, key)
	} else {
		t.current, err = t.openTable(table, key)
	}
	return err
}

// descend follows all but the last part of a dotted key, and makes tables of the given kind on the way.
// It returns the innermost table and the last part.
func (t *tree) descend(table *entry, expression *unstable.Node, kind entryKind) (*entry, string, error) {
	parts := expression.Key()
	for {
		parts.Next()
		t.offset = parts.Node().Raw.Offset
		key := string(parts.Node().Data)
		if parts.IsLast() {
			return table, key, nil
		}
		inner, err := t.findOrCreate(table, key, kind)
		if err != nil {
			return nil, "", err
		}
		isHeader := kind == impliedTable
		hasSection := inner.kind == impliedTable || inner.kind == headedTable
		switch {
		case inner.kind == dottedTable, isHeader && hasSection:
			table = inner
		case isHeader && inner.kind == tableArray:
			table = inner.children[len(inner.children)-1]
		default:
			return nil, "", t.redefined(key)
		}
	}
}

// openTable returns the table of a header [key].
func (t *tree) openTable(parent *entry, key string) (*entry, error) {
	table, err := t.findOrCreate(parent, key, impliedTable)
	if err != nil {
		return nil, err
	}
	if table.kind != impliedTable {
		return nil, t.redefined(key)
	}
	table.kind = headedTable
	return table, nil
}

// openElement returns the new table of a header [[key]].
func (t *tree) openElement(parent *entry, key string) (*entry, error) {
	array, err := t.findOrCreate(parent, key, tableArray)
	if err != nil {
		return nil, err
	}
	if array.kind != tableArray {
		return nil, t.redefined(key)
	}
	return t.appendChild(array, headedTable)
}

// assign adds key = value to a table.
func (t *tree) assign(table *entry, assignment *unstable.Node) error {
	table, key, err := t.descend(table, assignment, dottedTable)
	if err != nil {
		return err
	}
	if t.members[memberKey{table: table, key: key}] != nil {
		return t.redefined(key)
	}
	value, err := t.findOrCreate(table, key, kindOf(assignment.Value()))
	if err != nil {
		return err
	}
	return t.fill(value, assignment.Value())
}

func kindOf(node *unstable.Node) entryKind {
	switch node.Kind {
	case unstable.Array:
		return inlineArray
	case unstable.InlineTable:
		return inlineTable
	default:
		return scalarValue
	}
}

// fill gives a new value what node holds.
func (t *tree) fill(value *entry, node *unstable.Node) error {
	if value.kind == scalarValue {
		t.offset = node.Raw.Offset
		literal, err := scalarJSON(node)
		if err != nil {
			return t.fail(fmt.Errorf("invalid TOML: %w", err))
		}
		value.literal = literal
		return nil
	}
	for children := node.Children(); children.Next(); {
		if err := t.addInline(value, children.Node()); err != nil {
			return err
		}
	}
	return nil
}

// addInline adds an assignment to an inline table, or an element to an array.
func (t *tree) addInline(parent *entry, node *unstable.Node) error {
	if parent.kind == inlineTable {
		return t.assign(parent, node)
	}
	element, err := t.appendChild(parent, kindOf(node))
	if err != nil {
		return err
	}
	return t.fill(element, node)
}

// findOrCreate returns the value of a key, which is a new one of the given kind if there was none.
func (t *tree) findOrCreate(table *entry, key string, kind entryKind) (*entry, error) {
	member := memberKey{table: table, key: key}
	if value := t.members[member]; value != nil {
		return value, nil
	}
	value, err := t.appendChild(table, kind)
	if err != nil {
		return nil, err
	}
	value.key = key
	t.members[member] = value
	return value, nil
}

func (t *tree) appendChild(parent *entry, kind entryKind) (*entry, error) {
	child := &entry{kind: kind, depth: parent.depth + 1}
	if kind != scalarValue && child.depth >= limit.Depth {
		return nil, t.fail(errDepth)
	}
	parent.children = append(parent.children, child)
	return child, nil
}

func (t *tree) redefined(key string) error {
	return t.fail(fmt.Errorf("invalid TOML: the key %q is already defined", key))
}

func (t *tree) fail(cause error) error {
	return records.ErrorAt(position.Start.After(t.text[:t.offset]), cause)
}
