// Package filter has the built-in filters, and runs a chain of them. A filter is a function from a value and
// arguments to a value: one row of the table in this file, and one function in the file of its family.
package filter

import (
	"encoding/json"
	"maps"
	"slices"
	"time"
	"unicode"

	"github.com/render/render/internal/data"
	"github.com/render/render/internal/shape"
	"github.com/render/render/internal/syntax"
)

// filter is a built-in filter.
type filter struct {
	takes    *domain
	keyTakes *domain // what its KEY may be, for a check of types; by default, anything
	apply    applyFunc
	gives    givesFunc // nil if it gives the value itself
	args     arguments

	onText textFunc // if it has one, all that it does to a string

	onlyIf   func(r *Runner, v *data.Value) (bool, error) // when it applies; by default, to all but a missing value
	asIs     bool                                         // it gets the value unresolved
	reads    func(c *Call) int                            // the elements that it needs of an iterator; by default, all
	isTest   bool
	compares bool // a test that fails on a value which cannot be compared with its argument
}

// applyFunc replaces v by the filter's result. New text goes at the end of r.Out.
type applyFunc func(r *Runner, v *data.Value, c *Call) error

// givesFunc returns the type of the result, from the resolved type of the value and the type of its KEY.
type givesFunc func(in, key *shape.Shape, methods bool) *shape.Shape

// arguments describes what a filter takes after its name.
type arguments struct {
	least, most int
	usage       string              // follows "takes"
	prepare     func(c *Call) error // reads how they are written, once
	parse       func(c *Call) error // reads their text; again at each use if that comes from a placeholder
}

func one(what string, parse func(*Call) error) arguments {
	return arguments{least: 1, most: 1, usage: "one argument, " + what, parse: parse}
}

var (
	aValue = one("the value to compare with, as in: eq 5", nil)
	aKey   = arguments{least: 1, most: 1, usage: "one argument, a path in each element, as in: map user.name", prepare: prepareKey}
)

// table is filled by init, because where looks up its test here.
var table map[string]*filter

const verbName = "%"

func init() {
	table = map[string]*filter{
		"default": {takes: anything, apply: useArgument, onText: orArgument, gives: unknown, asIs: true, onlyIf: needsDefault,
			args: one(`the value to use, as in: default "n/a"`, nil)},

		// Text
		"upper":  {takes: printable, apply: onText, onText: mapRunes(unicode.ToUpper), gives: always[string]},
		"lower":  {takes: printable, apply: onText, onText: mapRunes(unicode.ToLower), gives: always[string]},
		"title":  {takes: printable, apply: onText, onText: title, gives: always[string]},
		"trim":   {takes: printable, apply: onText, onText: trim, gives: always[string]},
		"indent": {takes: printable, apply: onText, onText: indent, gives: always[string]},
		"trunc": {takes: printable, apply: truncateValue, gives: always[string],
			args: one("a whole number of cells, as in: trunc 20", parseCount)},
		"replace": {takes: printable, apply: replace, gives: always[string],
			args: arguments{least: 2, most: 2, usage: `two arguments, text that is not empty and its replacement, as in: replace _ " "`, parse: parseOld}},
		"split":    {takes: printable, apply: split, gives: always[[]string], args: one(`the separator, as in: split ", "`, nil)},
		"base64":   {takes: printable, apply: toBase64, gives: always[string]},
		"unbase64": {takes: printable, apply: fromBase64, gives: always[string]},
		"json":     {takes: printable, apply: toJSON, gives: always[string], asIs: true},
		"fromjson": {takes: printable, apply: fromJSON, gives: unknown},

		// Numbers
		verbName: {takes: printable, apply: format, gives: always[string], args: arguments{prepare: prepareVerb}},
		"bytes": {takes: numbers, apply: byteSize, gives: always[string],
			args: arguments{most: 1, usage: "no argument, or si for powers of 1,000", parse: parseUnits}},

		// Times
		"date": {takes: times, apply: date, gives: always[string],
			args: one(`a Go layout, which spells this moment: 2006-01-02 15:04:05 -0700, as in: date "2 Jan 2006" or date RFC3339`, parseLayout)},
		"zone": {takes: times, apply: onTime(zone), gives: always[time.Time],
			args: one("UTC, Local or the IANA name of a zone that this system knows, as in: zone Europe/Oslo", parseZone)},
		"ago": {takes: times, apply: onTime(ago), gives: always[string]},

		// Lists
		"len":     {takes: sized, apply: size, gives: always[int]},
		"first":   {takes: lists, apply: first, gives: element, reads: justOne},
		"last":    {takes: lists, apply: last, gives: element},
		"reverse": {takes: lists, apply: reverse, gives: sameElements},
		"take": {takes: lists, apply: take, gives: sameElements, reads: asCounted,
			args: one("a whole number of elements, as in: take 3", parseCount)},
		"join":    {takes: lists, apply: join, gives: always[string], args: one(`the separator, as in: join ", "`, nil)},
		"entries": {takes: objects, apply: entries, gives: entryList, asIs: true},
		"map":     {takes: lists, apply: mapKey, gives: keyList, args: aKey},
		"group":   {takes: lists, keyTakes: printable, apply: group, gives: groupList, args: aKey},
		"where": {takes: lists, apply: where, gives: sameElements,
			args: arguments{least: 1, most: 3, usage: "a path in each element, and perhaps a test, as in: where status ge 500", prepare: prepareWhere}},
		"sort": {takes: lists, keyTakes: printable, apply: sortList, gives: sameElements,
			args: arguments{most: 2, usage: "a path in each element, desc, both or neither, as in: sort price desc", prepare: prepareSort}},
		"sum": {takes: lists, keyTakes: numbers, apply: sum, gives: total,
			args: arguments{most: 1, usage: "no argument, or a path in each element, as in: sum price", prepare: prepareKey}},

		// Tests
		"eq":       {takes: printable, apply: equal(true), gives: always[bool], isTest: true, compares: true, args: aValue},
		"ne":       {takes: printable, apply: equal(false), gives: always[bool], isTest: true, compares: true, args: aValue},
		"lt":       {takes: printable, apply: inOrder(isLess), gives: always[bool], isTest: true, compares: true, args: aValue},
		"le":       {takes: printable, apply: inOrder(isAtMost), gives: always[bool], isTest: true, compares: true, args: aValue},
		"gt":       {takes: printable, apply: inOrder(isGreater), gives: always[bool], isTest: true, compares: true, args: aValue},
		"ge":       {takes: printable, apply: inOrder(isAtLeast), gives: always[bool], isTest: true, compares: true, args: aValue},
		"contains": {takes: printable, apply: contains, gives: always[bool], isTest: true, args: one("what to look for, as in: contains go", nil)},
		"present":  {takes: anything, apply: present, gives: always[bool], isTest: true, onlyIf: evenIfMissing, reads: justOne},

		// Escapes
		"html":  escaping(HTML),
		"xml":   escaping(XML),
		"md":    escaping(Markdown),
		"url":   escaping(URL),
		"shell": escaping(Shell),
		"csv":   escaping(CSV),
		rawName: {takes: anything, apply: unchanged, asIs: true},

		syntax.LiteralFilter: {takes: anything, apply: unchanged, gives: unknown}, // only a misuse of it gets past the parser
	}
}

// Names lists the built-in filters other than the verbs, sorted.
func Names() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(table)), func(name string) bool { return name == verbName })
}

func justOne(*Call) int     { return 1 }
func asCounted(c *Call) int { return c.count }

func always[T any](_, _ *shape.Shape, _ bool) *shape.Shape  { return shape.For[T]() }
func unknown(_, _ *shape.Shape, _ bool) *shape.Shape        { return nil }
func keyList(_, key *shape.Shape, _ bool) *shape.Shape      { return shape.ListOf(key) }
func element(in, _ *shape.Shape, methods bool) *shape.Shape { return in.Element(methods) }

func sameElements(in, _ *shape.Shape, methods bool) *shape.Shape {
	return shape.ListOf(in.Element(methods))
}

func groupList(in, key *shape.Shape, methods bool) *shape.Shape {
	return shape.ListOf(shape.EntryOf(key, shape.ListOf(in.Element(methods))))
}

func entryList(in, _ *shape.Shape, _ bool) *shape.Shape {
	if in == nil || in.Kind != shape.Map || in.Type == nil {
		return shape.ListOf(shape.EntryOf(nil, nil))
	}
	return shape.ListOf(shape.EntryOf(in.Type.Key().Shape(), in.Elem()))
}

func total(_, key *shape.Shape, methods bool) *shape.Shape {
	key = key.Resolved(methods)
	if key == nil || key.IsDuration {
		return key
	}
	return shape.For[json.Number]()
}
