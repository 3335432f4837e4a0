package yaml

import (
	"errors"
	"fmt"
	"math"

	"go.yaml.in/yaml/v4"

	"github.com/render/render/cmd/render/internal/input/records"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/text/escape"
)

const (
	// maxExpanded bounds the JSON of one document, and with it the work that aliases can ask for.
	maxExpanded = 64 << 20

	// visitCost is what a value or a merged key counts toward that, beside its text, each time that it is
	// looked at. Some are much work and little or no JSON.
	visitCost = 8
)

// converter writes a document's nodes as JSON. It resolves aliases and merges, and checks for repeated
// keys, none of which the library does for nodes.
type converter struct {
	document document
	out      []byte
	cost     int                 // of the visits so far
	open     map[*yaml.Node]bool // the anchors that are being written
}

// write appends a node that lies inside depth lists and maps.
func (w *converter) write(node *yaml.Node, depth int) error {
	node, err := w.enter(node, depth)
	if err != nil {
		return err
	}
	if node.Kind == yaml.ScalarNode {
		return w.writeScalar(node)
	}
	if node.Anchor != "" {
		w.open[node] = true
		defer delete(w.open, node)
	}
	if node.Kind == yaml.SequenceNode {
		return w.writeList(node, depth)
	}
	return w.writeMap(node, depth)
}

// enter returns the node that an alias stands for, or node itself, unless a limit is reached.
func (w *converter) enter(node *yaml.Node, depth int) (*yaml.Node, error) {
	target := followAlias(node)
	w.cost += visitCost + len(target.Value)
	switch {
	case target != node && w.open[target]:
		return nil, w.invalid(node, errors.New("an alias inside the value that it stands for"))
	case target.Kind != yaml.ScalarNode && depth >= limit.Depth:
		return nil, w.fail(node, errDepth)
	}
	return target, w.checkSize(node)
}

func followAlias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func (w *converter) writeScalar(node *yaml.Node) error {
	literal, err := literalOf(node)
	if err != nil {
		return w.fail(node, err)
	}
	w.out = limit.MakeRoom(w.out)
	if literal == "" {
		w.out = escape.JSONString(w.out, node.Value, math.MaxInt)
	} else {
		w.out = append(w.out, literal...)
	}
	return nil
}

func (w *converter) writeList(node *yaml.Node, depth int) error {
	w.out = append(w.out, '[')
	for i, element := range node.Content {
		if i > 0 {
			w.out = append(w.out, ',')
		}
		if err := w.write(element, depth+1); err != nil {
			return err
		}
	}
	w.out = append(w.out, ']')
	return nil
}

func (w *converter) writeMap(node *yaml.Node, depth int) error {
	members, err := w.members(node, depth)
	if err != nil {
		return err
	}
	w.out = append(w.out, '{')
	for i, member := range members {
		if i > 0 {
			w.out = append(w.out, ',')
		}
		w.out = escape.JSONKey(w.out, member.key)
		if err := w.write(member.value, depth+1); err != nil {
			return err
		}
	}
	w.out = append(w.out, '}')
	return nil
}

type mapEntry struct {
	key      string
	value    *yaml.Node
	isMerged bool
}

// members returns a map's keys in the order of their first appearance. Its own values win over merged
// ones, and of those the first wins.
func (w *converter) members(node *yaml.Node, depth int) ([]mapEntry, error) {
	var members []mapEntry
	index := map[string]int{}
	hasMerge := false
	for i := 0; i < len(node.Content); i += 2 {
		keyNode, value := node.Content[i], node.Content[i+1]
		key := followAlias(keyNode)
		at, isTaken := index[key.Value]
		isMerge := key.Tag == "!!merge"
		isRepeated := isMerge && hasMerge || !isMerge && isTaken && !members[at].isMerged
		switch {
		case key.Kind != yaml.ScalarNode:
			return nil, w.invalid(keyNode, errors.New("a list or a map as a key; text that starts with [ or { needs quotes"))
		case isRepeated:
			return nil, w.invalid(keyNode, fmt.Errorf("the key %q is repeated", key.Value))
		case isMerge:
			hasMerge = true
			merged, err := w.merge(value, depth)
			if err != nil {
				return nil, err
			}
			for _, member := range merged {
				if _, isTaken := index[member.key]; !isTaken {
					index[member.key] = len(members)
					members = append(members, mapEntry{key: member.key, value: member.value, isMerged: true})
				}
			}
		case isTaken:
			members[at] = mapEntry{key: key.Value, value: value}
		default:
			index[key.Value] = len(members)
			members = append(members, mapEntry{key: key.Value, value: value})
		}
	}
	return members, nil
}

// merge returns the members of each map in the value of a << key.
func (w *converter) merge(value *yaml.Node, depth int) ([]mapEntry, error) {
	sources := []*yaml.Node{value}
	if list := followAlias(value); list.Kind == yaml.SequenceNode {
		sources = list.Content
	}
	var merged []mapEntry
	for _, source := range sources {
		target, err := w.enter(source, depth+1)
		if err != nil {
			return nil, err
		}
		if target.Kind != yaml.MappingNode {
			return nil, w.invalid(source, errors.New("<< takes a map or a list of maps"))
		}
		members, err := w.members(target, depth+1)
		if err != nil {
			return nil, err
		}
		for _, member := range members {
			w.cost += visitCost + len(member.key)
		}
		merged = append(merged, members...)
	}
	// Checked again on the way out, as each map of a chain copies the keys of all those inside it.
	return merged, w.checkSize(value)
}

func (w *converter) checkSize(node *yaml.Node) error {
	if len(w.out)+w.cost > maxExpanded {
		return w.fail(node, limit.Exceeded("the size of one YAML document with its aliases expanded", maxExpanded))
	}
	return nil
}

func (w *converter) invalid(node *yaml.Node, cause error) error {
	return w.fail(node, fmt.Errorf("invalid YAML: %w", cause))
}

func (w *converter) fail(node *yaml.Node, cause error) error {
	return records.ErrorAt(w.document.position(node.Line, node.Column), cause)
}
