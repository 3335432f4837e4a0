// Package filter works out expressions: a path, and the filters after it. A filter is a function from a value and
// arguments to a value: one row of the table in this file, and one function in the file of its family.
//
// A function that makes a closure is marked go:noinline where speed counts: the compiler inlines nothing into the
// closures of a function that it has inlined.
package filter

import (
	"maps"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/shape"
)

// filter is a built-in filter.
type filter struct {
	takes    *domain
	keyTakes *domain // what its KEY may be, for a check of types; by default, anything
	args     arguments

	// A filter has one of these two.
	apply applyFunc
	bind  bindFunc

	gives func(types) *shape.Shape       // nil if it gives the value itself
	tries func(*shape.Shape) *data.Value // a sample of a type, for a check of types to try the argument on

	asIs        bool                                    // it gets the value and the arguments unresolved
	reads       func(r *Runner, args []*data.Value) int // the elements that it needs of an iterator; by default, all
	ifMissing   ifMissing
	isTest      bool
	isSelection bool
}

// applyFunc replaces v by the filter's result. The arguments are not to be changed. New text goes at
// the end of r.Out.
type applyFunc func(r *Runner, v *data.Value, args []*data.Value) error

// bindFunc reads how a call is written, and sets its apply.
type bindFunc func(c *Call) error

// ifMissing is what a filter does with a missing value.
type ifMissing uint8

const (
	skips ifMissing = iota
	runs
	runsInSoundTag // unless the tag has an unknown or misused filter
)

// arguments describes what a filter takes after its name.
type arguments struct {
	least, most int
	usage       string // follows "takes"
	hasKey      bool   // the first is a KEY
}

func one(what string) arguments { return arguments{least: 1, most: 1, usage: "one argument, " + what} }

func optional(what string) arguments { return arguments{most: 1, usage: "no argument, or " + what} }

var (
	aValue      = one("the value to compare with, as in: eq 5")
	aText       = one("the text to look for, as in: starts v1")
	aNumber     = one("a number or a duration, as in: add 1, mul {price} or sub 36h")
	aLayout     = `a Go layout, which spells this moment: 2006-01-02 15:04:05 -0700, as in: `
	someValues  = arguments{least: 1, most: math.MaxInt, usage: "one argument or more, as in: or {urgent}"}
	aKey        = arguments{least: 1, most: 1, hasKey: true, usage: "one argument, a path in each element, as in: map user.name"}
	perhapsAKey = arguments{most: 1, hasKey: true, usage: "no argument, or a path in each element, as in: sum price"}
)

// table is filled by init, because where looks up its test here.
var table map[string]*filter

const verbName = "%"

func init() {
	text, truth := always[string], always[bool]
	table = map[string]*filter{
		// Missing values
		"default": {takes: anything, bind: bindDefault, gives: unknown, asIs: true, ifMissing: runs,
			args: one(`the value to use, as in: default "n/a"`)},
		"required": {takes: anything, bind: bindRequired, asIs: true, ifMissing: runsInSoundTag,
			args: one(`the message, as in: required "name the database"`)},

		// Text
		"upper": {takes: printable, apply: onText(mapRunes(unicode.ToUpper)), gives: text},
		"lower": {takes: printable, apply: onText(mapRunes(unicode.ToLower)), gives: text},
		"title": {takes: printable, apply: onText(title), gives: text},
		"trim":  {takes: printable, apply: onText(trim), gives: text},
		"indent": {takes: printable, bind: bindIndent, gives: text,
			args: optional(`the text that follows the indentation, as in: indent "// "`)},
		"trunc": {takes: printable, bind: parsed(parseCount, withText(truncate)), gives: text,
			args: one("a whole number of cells, as in: trunc 20")},
		"wrap": {takes: printable, bind: parsed(parseWidth, withText(cells.AppendWrapped)), gives: text,
			args: one("a whole number of cells above 0, as in: wrap 72")},
		"replace": {takes: printable, bind: bindReplace, gives: text,
			args: arguments{least: 2, most: 2, usage: `two arguments, text that is not empty and its replacement, as in: replace _ " "`}},
		"plural": {takes: countable, apply: plural, gives: unknown,
			args: arguments{least: 2, most: 2, usage: "two arguments, the word for one and the word for more, as in: plural file files"}},
		"split":    {takes: printable, apply: split, gives: always[[]string], args: one(`the separator, as in: split ", "`)},
		"base64":   {takes: printable, apply: toBase64, gives: text},
		"unbase64": {takes: printable, apply: fromBase64, gives: text},
		"json":     {takes: printable, apply: toJSON, gives: text, asIs: true},
		"fromjson": {takes: printable, apply: fromJSON, gives: unknown},

		// Numbers
		verbName: {takes: printable, bind: bindVerb, gives: text},
		"bytes":  {takes: numbers, bind: parsed(parseUnits, byteSize), gives: text, args: optional("si for powers of 1,000")},
		"number": {takes: numbers, bind: parsed(parseMark, readNumber), gives: numberRead, args: optional("a comma if that marks the decimals")},
		"add":    {takes: amounts, apply: arithmetic(add), gives: computed, tries: sampleOf, args: aNumber},
		"sub":    {takes: amounts, apply: arithmetic(subtract), gives: computed, tries: sampleOf, args: aNumber},
		"mul":    {takes: numbers, apply: arithmetic(multiply), gives: computed, tries: sampleOf, args: aNumber},
		"div":    {takes: numbers, apply: arithmetic(divide), gives: computed, tries: sampleOf, args: aNumber},
		"round": {takes: numbers, bind: parsed(parseStep, round), gives: computed, tries: sampleOf,
			args: one("a whole number of decimals or a duration, as in: round 2 or round 1ms")},

		// Times
		"date": {takes: times, bind: parsed(parseLayout, date), gives: text, args: one(aLayout + `date "2 Jan 2006" or date RFC3339`)},
		"fromdate": {takes: times, bind: parsed(parseLayout, fromDate), gives: timeRead,
			args: one(aLayout + "fromdate 02.01.2006 or fromdate 1/2/2006")},
		"zone": {takes: times, bind: bindZone, gives: always[time.Time],
			args: one("UTC, Local or the IANA name of a zone that this system knows, as in: zone Europe/Oslo")},
		"ago": {takes: times, apply: ago, gives: text},

		// Lists
		"len":     {takes: sized, apply: size, gives: always[int]},
		"first":   {takes: lists, apply: first, gives: element, reads: justOne},
		"last":    {takes: lists, apply: last, gives: element},
		"reverse": {takes: lists, apply: reverse, gives: sameElements},
		"take": {takes: lists, bind: parsed(parseCount, take), gives: sameElements, reads: asCounted,
			args: one("a whole number of elements, as in: take 3")},
		"get":     {takes: containers, bind: bindGet, gives: member, asIs: true, args: one("a key or an index, as in: get {sku}")},
		"join":    {takes: lists, apply: join, gives: text, args: one(`the separator, as in: join ", "`)},
		"entries": {takes: objects, apply: entries, gives: entryList, asIs: true},
		"map":     {takes: lists, bind: byKey(mapKey), gives: keyList, args: aKey},
		"group":   {takes: lists, keyTakes: printable, bind: byKey(group), gives: groupList, args: aKey},
		"where": {takes: lists, bind: bindWhere, isSelection: true, gives: sameElements,
			args: arguments{least: 1, most: math.MaxInt, hasKey: true, usage: "a path in each element, and perhaps a test, as in: where status ge 500"}},
		"sort": {takes: lists, keyTakes: printable, bind: bindSort, gives: sameElements,
			args: arguments{most: 2, hasKey: true, usage: "a path in each element, desc, both or neither, as in: sort price desc"}},
		"sum": {takes: lists, keyTakes: numbers, bind: byKey(sum), gives: total, args: perhapsAKey},
		"avg": {takes: lists, keyTakes: numbers, bind: byKey(average), gives: total, args: perhapsAKey},
		"min": {takes: lists, keyTakes: printable, bind: byKey(extreme(-1)), gives: theKey, args: perhapsAKey},
		"max": {takes: lists, keyTakes: printable, bind: byKey(extreme(+1)), gives: theKey, args: perhapsAKey},

		// Tests
		"eq":       {takes: printable, bind: equal(true), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"ne":       {takes: printable, bind: equal(false), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"lt":       {takes: printable, bind: inOrder(less), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"le":       {takes: printable, bind: inOrder(less | same), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"gt":       {takes: printable, bind: inOrder(greater), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"ge":       {takes: printable, bind: inOrder(greater | same), gives: truth, isTest: true, tries: sampleOf, args: aValue},
		"contains": {takes: printable, apply: contains, gives: truth, isTest: true, args: one("what to look for, as in: contains go")},
		"starts":   {takes: printable, apply: textTest(strings.HasPrefix), gives: truth, isTest: true, args: aText},
		"ends":     {takes: printable, apply: textTest(strings.HasSuffix), gives: truth, isTest: true, args: aText},
		"present":  {takes: anything, apply: present, gives: truth, isTest: true, ifMissing: runs, reads: justAPeek},
		"not":      {takes: anything, apply: not, gives: truth, isTest: true, asIs: true, ifMissing: runsInSoundTag},
		"and":      {takes: anything, bind: until(false), gives: truth, isTest: true, asIs: true, ifMissing: runsInSoundTag, args: someValues},
		"or":       {takes: anything, bind: until(true), gives: truth, isTest: true, asIs: true, ifMissing: runsInSoundTag, args: someValues},

		// Escapes
		"html":  escaping(HTML),
		"xml":   escaping(XML),
		"md":    escaping(Markdown),
		"url":   escaping(URL),
		"shell": escaping(Shell),
		"csv":   escaping(CSV),
		"raw":   {takes: anything, apply: unchanged, asIs: true},

		syntax.LiteralFilter: {takes: anything, apply: unchanged, gives: unknown}, // only a misuse of it gets past the parser
	}
}

// Names lists the built-in filters other than the verbs, sorted.
func Names() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(table)), func(name string) bool { return name == verbName })
}

func justOne(*Runner, []*data.Value) int   { return 1 }
func justAPeek(*Runner, []*data.Value) int { return data.Peek }

// asCounted reads none for a wrong count, which the filter then refuses.
func asCounted(r *Runner, args []*data.Value) int {
	text, _ := r.Text(args[0])
	n, _ := parseCount(text)
	return max(n, 0)
}
