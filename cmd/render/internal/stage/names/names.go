// Package names gives a template the names that come from --set and the environment, beside a record's own.
//
// The first of these that has a path's first key wins: --set with that whole key; --env; --set with a path that
// starts so; the record; --bare-env.
package names

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/stage/merge"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/value/rawjson"
)

// Env is the name under which --env offers the environment.
const Env = "env"

// Options are the flags that give names.
type Options struct {
	Set          []Setting
	Separator    string
	Environ      []string
	Env, BareEnv bool
}

// Setting is one --set.
type Setting struct{ Key, Value string }

// Table has the names of a run. It never changes.
type Table struct {
	set     map[string]any          // by the whole key
	nested  map[string][]nestedText // by the first key of a path
	env     map[string]string       // nil without --env
	bareEnv map[string]any          // nil without --bare-env
}

type nestedText struct {
	Setting
	keys []string // after the first
}

// NewTable returns nil if the options give no names.
func NewTable(o Options) *Table {
	if len(o.Set) == 0 && !o.Env && !o.BareEnv {
		return nil
	}
	t := &Table{set: map[string]any{}, nested: map[string][]nestedText{}}
	if o.Env {
		t.env = environment[string](o.Environ)
	}
	if o.BareEnv {
		t.bareEnv = environment[any](o.Environ)
	}
	for _, s := range o.Set {
		t.set[s.Key] = s.Value
		switch keys, _ := (syntax.Arg{Text: s.Key}).Keys(o.Separator); {
		case len(keys) < 2 || strings.HasPrefix(s.Key, o.Separator):
		case o.Env && len(keys) == 2 && keys[0] == Env:
			t.env[keys[1]] = s.Value
		default:
			t.nested[keys[0]] = append(t.nested[keys[0]], nestedText{Setting: s, keys: keys[1:]})
		}
	}
	return t
}

func environment[T any](environ []string) map[string]T {
	variables := map[string]T{}
	for _, pair := range environ {
		name, value, _ := strings.Cut(pair, "=")
		variables[name] = any(value).(T)
	}
	return variables
}

// Gives reports whether a path may find its value with no record.
func (t *Table) Gives(p *scope.Path) bool {
	if t == nil || len(p.Keys) == 0 || !p.SeesVars {
		return false
	}
	name := p.Keys[0].Name
	return t.set[name] != nil || t.nested[name] != nil || t.env != nil && name == Env || t.bareEnv != nil
}

// Names is a [Table] and the record that its names go with. It is for one goroutine.
type Names struct {
	*Table
	record rawjson.Node
	built  map[string]any // the maps of the record that have had their keys set
}

// Use makes record the one that the names go with.
func (n *Names) Use(record rawjson.Node) {
	n.record = record
	clear(n.built)
}

// Over returns what --set or --env gives the first key of p.
func (n *Names) Over(p *scope.Path) (any, bool) {
	name := p.Keys[0].Name
	if value, ok := n.set[name]; ok {
		return value, true
	}
	if name == Env && n.env != nil {
		return n.env, meansEnvironment(p)
	}
	if n.nested[name] == nil {
		return nil, false
	}
	value, ok := n.built[name]
	if !ok {
		value, _ = n.build(name)
		if n.built == nil {
			n.built = map[string]any{}
		}
		n.built[name] = value
	}
	return value, value != nil
}

// meansEnvironment reports whether a path that starts with env wants its variables, and not the data's key.
// Printing them all by mistake would show secrets.
func meansEnvironment(p *scope.Path) bool {
	if len(p.Keys) > 1 {
		return true
	}
	return p.Use.OpensSection && (p.Use.FirstFilter == "" || p.Use.FirstFilter == "entries")
}

// build returns the record's map of that name, or a new one, with its keys set. It returns nil if the record
// has something else there, and names each --set that found no map to go into.
func (n *Names) build(name string) (value any, blocked []string) {
	var object merge.Object
	own, found := n.own(name)
	if own.IsObject() {
		object.Merge(own)
	}
	isMap := !found || own.IsObject()
	for _, s := range n.nested[name] {
		if !isMap || !object.Set(s.keys, s.Value) {
			blocked = append(blocked, s.Key)
		}
	}
	if !isMap {
		return nil, blocked
	}
	return json.RawMessage(object.AppendJSON(nil)), blocked
}

func (n *Names) own(name string) (rawjson.Node, bool) {
	if !n.record.IsObject() {
		return rawjson.Node{}, false
	}
	return n.record.Get(name)
}

// Blocked lists the keys of --set that are paths through something of the record's that is no map.
func (n *Names) Blocked() (keys []string) {
	for _, name := range slices.Sorted(maps.Keys(n.nested)) {
		_, blocked := n.build(name)
		keys = append(keys, blocked...)
	}
	return keys
}

// Under returns a variable of --bare-env, or the whole environment for {env|json}.
func (n *Names) Under(p *scope.Path) (any, bool) {
	name := p.Keys[0].Name
	if name == Env && n.env != nil && p.Use.FirstFilter == "json" {
		return n.env, true
	}
	value, ok := n.bareEnv[name]
	return value, ok
}

// List returns the names that a hint may suggest.
func (n *Names) List() []string {
	list := slices.Concat(slices.Collect(maps.Keys(n.set)), slices.Collect(maps.Keys(n.nested)), slices.Collect(maps.Keys(n.bareEnv)))
	if n.env != nil {
		list = append(list, Env)
	}
	return list
}
