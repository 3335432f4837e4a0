package data

import (
	"fmt"
	"time"

	"github.com/render/render/inline"
)

type (
	obj    = map[string]any
	named  map[string]any
	getter map[string]any
	event  struct {
		Location string
		Ends     time.Time
		Tags     []string
		Headers  map[string]string
		Extra    any
	}
)

func (getter) Get(string) (any, bool)

func unknown(x any, s fmt.Stringer, m obj) {
	inline.Render(x, "{a.b} {a-b} {a[0]} {{a}}")
	inline.Render(s, "{a.b}")
	inline.Render(m, "{a.b} {a-b}")
	inline.Render(nil, "{a.b|nope}")
	inline.Render(x, "{a|nope}") // want `unknown filter nope`
}

func literals(key string, x any) {
	inline.Render(obj{"name": 1}, "{name} {nmae}")                     // want `did you mean "name"`
	inline.Render(obj{}, "{a}")                                        // want `{a}: missing`
	inline.Render(named{"a": obj{"b": 'x'}}, "{a.b|%d} {a.c}")         // want `{a.c}: missing`
	inline.Render(map[string]obj{"a": {"b": 1}}, "{a.b} {a.c}")        // want `{a.c}: missing`
	inline.Render(map[string]time.Duration{"a": 1}, "{a.hours} {a.b}") // want `{a.b}: a scalar has no keys`
	inline.Render(obj{"a": x, "b": nil}, "{a.c} {b.c} {#.|entries}{key}{value.c}{/.} {.|len} {.|json}")
	inline.Render(obj{"a": 1, key: 2}, "{b}")
	inline.Render(getter{"a": 1}, "{b}")
	inline.Render(map[int]string{1: ""}, "{01}")
}

func keep(any)

func localLiterals(t *inline.Template) {
	data := obj{"name": 1}
	t.Render(data)
	fmt.Println(len(data), data["name"])
	for range data {
	}
	inline.Render(data, "{nmae}")                           // want `did you mean "name"`
	inline.Render(event{}, "{nmae}", inline.WithVars(data)) // want `did you mean "name"`

	var inner = obj{"b": 1}
	outer := obj{"a": inner}
	inline.Render(outer, "{a.b} {a.c}") // want `{a.c}: missing`

	var late obj
	late = obj{"a": 1}
	inline.Render(late, "{b}") // want `{b}: missing`
}

func view(name string) obj { return obj{"name": name} }

const greeting = "{name|default you}{#vip}!{/vip} {nmae|default -} {city}"

func builtLiterals(key string) {
	inline.Render(view(key), "{name} {a}") // want `{a}: missing`

	grown := view(key)
	grown["name"], grown["more"] = event{}, 1
	inline.Render(grown, "{name.location} {more} {a}") // want `{a}: missing`
	inline.Render(view(key), "{more}")                 // want `{more}: missing`

	open := obj{}
	open[key] = 1
	inline.Render(open, "{a}")

	inline.Render(view(key), greeting)        // want `{nmae.default -}: missing` `{city}: missing`
	inline.Render(view(key), "{#vip}!{/vip}") // want `{#vip}: missing`
}

func changedLiterals(out chan obj) obj {
	set, counted, passed, copied, sent, returned := obj{}, map[string]int{}, obj{}, obj{}, obj{}, obj{}
	set["a"] = 1
	counted["a"]++
	keep(passed)
	alias := copied
	alias["a"] = 1
	out <- sent
	inline.Render(obj{"s": set, "n": counted, "p": passed, "c": copied, "o": sent, "r": returned}, "{s.a} {n.a} {p.a} {c.a} {o.a} {r.a}")

	nested := obj{"a": obj{}}
	nested["a"].(obj)["b"] = 1
	inline.Render(nested, "{a.b}")

	inner := obj{}
	outer := obj{"a": inner}
	keep(outer)
	inline.Render(inner, "{b}")

	var itself obj
	itself = obj{"a": itself}
	inline.Render(itself, "{a.a.b}")
	return returned
}

func doubts(e event) {
	inline.Render(e, "{#ends}{location}{/ends}")                                       // want `the method time.Time.Location hides an outer field`
	inline.Render(e, "{{ location }}")                                                 // want `choose {{ and }} with WithDelims`
	inline.Render(e, "{#if tags}x{/if}")                                               // want `write {#tags\|present}`
	inline.Render(e, "${HOME}", inline.WithStrict())                                   // want `{HOME}: missing .if it is meant as text`
	inline.Render(e, "${location} {headers.content-type} {extra[0]} p { color: red }") // want `not a tag$` `not a tag$`
}
