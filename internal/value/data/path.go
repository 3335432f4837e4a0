package data

import (
	"math"
	"reflect"
	"sync/atomic"

	"github.com/render/render/internal/value/rawjson"
	"github.com/render/render/internal/value/shape"
)

// Path is one key or more. It decides once for each type that it meets how they lead through that type's values.
// It is safe for concurrent use.
type Path struct {
	name string // of the first key
	keys []shape.Key
	rest *Path // nil after the last key

	routes    atomic.Pointer[route]
	otherwise Follower // for a type that has no route
}

// NewPath returns the path of keys, or nil if there are none.
func NewPath(keys []shape.Key) (first *Path) {
	paths := make([]Path, len(keys))
	for i := len(keys) - 1; i >= 0; i-- {
		p := &paths[i]
		p.name, p.keys, p.rest, p.otherwise = keys[i].Name, keys[i:], first, learnRoute
		first = p
	}
	return first
}

// Rest returns the path after its first key, or nil.
func (p *Path) Rest() *Path { return p.rest }

// Follower looks up the keys of p in turn, starting in from, and returns how many are left. If it has found any, v
// is the value of the last; if none, v is unchanged. v may be from itself. With an error, some are left.
type Follower func(c *Context, v, from *Value, p *Path) (left int, err error)

// route is the Follower for one type. Raw JSON, and all else that has no Go type, share the route for nil.
type route struct {
	in     *shape.Shape
	follow Follower
	next   *route
}

// In returns the Follower that suits from.
func (p *Path) In(from *Value) Follower {
	for r := p.routes.Load(); r != nil; r = r.next {
		if r.in == from.shape {
			return r.follow
		}
	}
	return p.otherwise
}

// No value has the path Nowhere, and the value Nothing has no path. Neither ever changes.
var (
	Nowhere = &Path{keys: make([]shape.Key, 1), otherwise: nowhere}
	Nothing = &Value{shape: &shape.Shape{Kind: shape.Struct}}
)

// Follow is a [Follower] for a value of any type, and also for a nil path.
func (c *Context) Follow(v, from *Value, p *Path) (left int, err error) {
	if p == nil {
		return 0, nil
	}
	return p.In(from)(c, v, from, p)
}

// maxRoutes bounds what a path remembers, so that a cached template stays small. In further types it goes by steps.
const maxRoutes = 8

func learnRoute(c *Context, v, from *Value, p *Path) (left int, err error) {
	first, count := p.routes.Load(), 0
	for r := first; r != nil; r = r.next {
		count++
	}
	if count == maxRoutes {
		return byStep(c, v, from, p)
	}
	r := &route{in: from.shape, follow: p.followerFor(from.shape), next: first}
	p.routes.Store(r)
	return r.follow(c, v, from, p)
}

// followerFor gives what [Context.step] would do, less the choices that the type has made already.
func (p *Path) followerFor(s *shape.Shape) Follower {
	switch s {
	case nil:
		return inRawJSON
	case objectShape:
		return inObject
	case stringsShape:
		return inStrings
	case entryShape:
		return inEntry(&p.keys[0])
	}
	if fields := s.FieldPath(p.keys); fields.To != nil {
		return along(fields, p)
	}
	if accessor := toAccessor(s, &p.keys[0]); accessor != nil {
		return accessor
	}
	switch {
	case s.Lacks(&p.keys[0]):
		return nowhere
	case s.HasTextKeys && !s.Getter:
		return inMap(reflect.ValueOf(p.name).Convert(s.Reflect.Key()), s.Elem())
	}
	return byStep
}

func nowhere(_ *Context, _, _ *Value, p *Path) (left int, err error) { return len(p.keys), nil }

func byStep(c *Context, v, from *Value, p *Path) (left int, err error) {
	if found, err := c.step(v, from, &p.keys[0]); !found || err != nil {
		return len(p.keys), err
	}
	return c.Follow(v, v, p.rest)
}

func inObject(c *Context, v, from *Value, p *Path) (left int, err error) {
	x, found := from.ref.(map[string]any)[p.name]
	if text, isText := x.(string); isText {
		v.setTextOf(text, from.source)
		return len(p.keys) - 1, nil
	}
	if !found {
		return len(p.keys), nil
	}
	if err := c.loadAny(v, x, from.source); err != nil {
		return len(p.keys), err
	}
	return c.Follow(v, v, p.rest)
}

func inStrings(_ *Context, v, from *Value, p *Path) (left int, err error) {
	text, found := from.ref.(map[string]string)[p.name]
	if !found {
		return len(p.keys), nil
	}
	v.setTextOf(text, from.source)
	return len(p.keys) - 1, nil
}

// inMap is for any other Go map with keys of a string type.
//
//go:noinline
func inMap(key reflect.Value, elem *shape.Shape) Follower {
	return func(c *Context, v, from *Value, p *Path) (left int, err error) {
		if scalars, ok := from.ref.(scalarMap); ok {
			if !scalars.load(v, p.name) {
				return len(p.keys), nil
			}
			return len(p.keys) - 1, nil
		}
		element := from.rv.MapIndex(key)
		if !element.IsValid() {
			return byStep(c, v, from, p) // the map's type may have a method of that name
		}
		if err := c.load(v, element, elem, from.source); err != nil {
			return len(p.keys), err
		}
		return c.Follow(v, v, p.rest)
	}
}

func inRawJSON(c *Context, v, from *Value, p *Path) (left int, err error) {
	doc, isRaw := from.ref.(*rawjson.Doc)
	if !isRaw || from.kind != shape.Map {
		return byStep(c, v, from, p)
	}
	member, found := doc.Node(uint32(from.n)).Get(p.name)
	if !found {
		return len(p.keys), nil
	}
	v.SetNode(member)
	if p.rest == nil {
		return 0, nil
	}
	return inRawJSON(c, v, v, p.rest)
}

//go:noinline
func inEntry(k *shape.Key) Follower {
	m := k.In(entryShape).Member(false)
	if m == nil {
		return byStep
	}
	side := m.Index[0]
	return func(c *Context, v, from *Value, p *Path) (left int, err error) {
		if err := from.ref.(*Entries).Load(v, int(from.n), side); err != nil {
			return len(p.keys), err
		}
		return c.Follow(v, v, p.rest)
	}
}

// along passes through fields, pointers and elements without making a value of each.
//
//go:noinline
func along(fields shape.FieldPath, rest *Path) Follower {
	for range fields.Keys {
		rest = rest.rest
	}
	steps, to := fields.Steps, fields.To
	if rest == nil && len(steps) == 1 && steps[0].Into == reflect.Struct && to.Kind.IsDirect() {
		return toField(steps[0].Index, to)
	}
	var byPointer Flags
	if steps[len(steps)-1].Into == reflect.Pointer {
		byPointer = PointedTo
	}
	return func(c *Context, v, from *Value, p *Path) (left int, err error) {
		rv := from.rv
		for step := &steps[0]; step != nil; step = step.Next {
			switch {
			case step.Into == reflect.Struct:
				rv = rv.Field(step.Index)
			case step.Into == reflect.Pointer && !rv.IsNil():
				rv = rv.Elem()
			case step.Of != nil:
				v.setNil(step.Of)
				return step.KeysLeft, nil
			case step.Into == reflect.Slice && step.Index < rv.Len():
				rv = rv.Index(step.Index)
			default:
				return byStep(c, v, from, p)
			}
		}
		switch {
		case to.Kind == shape.String:
			v.setGo(rv, to, from.source, 0, rv.String())
		case to.Kind == shape.Int:
			v.setGo(rv, to, from.source, rv.Int(), "")
			v.flags = byPointer
		case to.Kind.IsDirect():
			v.set(rv, to, from.source)
			v.flags |= byPointer
		case to.Kind == shape.Interface:
			if err := c.loadAny(v, rv.Interface(), from.source); err != nil {
				return len(p.keys), err
			}
		default:
			if err := c.loadIndirect(v, rv, to, from.source, 0); err != nil {
				return len(p.keys), err
			}
		}
		if rest == nil {
			return 0, nil
		}
		return rest.In(v)(c, v, v, rest)
	}
}

// toField is the commonest way: one field, and no more.
//
//go:noinline
func toField(index int, to *shape.Shape) Follower {
	switch to.Kind {
	case shape.String:
		return func(_ *Context, v, from *Value, _ *Path) (left int, err error) {
			rv := from.rv.Field(index)
			v.setGo(rv, to, from.source, 0, rv.String())
			return 0, nil
		}
	case shape.Int:
		return func(_ *Context, v, from *Value, _ *Path) (left int, err error) {
			rv := from.rv.Field(index)
			v.setGo(rv, to, from.source, rv.Int(), "")
			return 0, nil
		}
	case shape.Float:
		return func(_ *Context, v, from *Value, _ *Path) (left int, err error) {
			rv := from.rv.Field(index)
			v.setGo(rv, to, from.source, int64(math.Float64bits(rv.Float())), "")
			return 0, nil
		}
	}
	return func(_ *Context, v, from *Value, _ *Path) (left int, err error) {
		v.set(from.rv.Field(index), to, from.source)
		return 0, nil
	}
}
