// Package filter has the filters. Each is a function from a value and arguments to a value: one row of the table in this
// file, and one function in the file of its family.
//
// A function that makes a closure is marked go:noinline where speed counts: the compiler inlines nothing into the
// closures of a function that it has inlined.
package filter

import (
	"math"
	"strings"
	"unicode"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/value/data"
)

func one(what string) expr.Arguments {
	return expr.Arguments{Least: 1, Most: 1, Usage: "one argument, " + what}
}

func optional(what string) expr.Arguments {
	return expr.Arguments{Most: 1, Usage: "no argument, or " + what}
}

var (
	aValue     = one("the value to compare with, as in: eq 5")
	aText      = one("the text to look for, as in: starts v1")
	aNumber    = one("a number or a duration, as in: add 1, mul {price} or sub 36h")
	aLayout    = `a Go layout, which spells this moment: 2006-01-02 15:04:05 -0700, as in: `
	someValues = expr.Arguments{Least: 1, Most: math.MaxInt, Usage: "one argument or more, as in: or {urgent}"}
)

func aKey(takes *expr.Domain) expr.Arguments {
	return expr.Arguments{Least: 1, Most: 1, Key: takes, Usage: "one argument, a path in each element, as in: map user.name"}
}

func perhapsAKey(takes *expr.Domain) expr.Arguments {
	return expr.Arguments{Most: 1, Key: takes, Usage: "no argument, or a path in each element, such as price"}
}

const verbName = "%"

var table = map[string]*expr.Filter{
	// Missing values
	"default": {Takes: anything, Bind: bindDefault, Gives: unknown, AsIs: true, IfMissing: expr.Runs,
		Args: one(`the value to use, as in: default "n/a"`)},
	"required": {Takes: anything, Bind: bindRequired, Gives: itself, AsIs: true, IfMissing: expr.RunsInSoundTag,
		Args: one(`the message, as in: required "name the database"`)},

	// Text
	"upper": {Takes: printable, Apply: onText(mapRunes(unicode.ToUpper)), Gives: text},
	"lower": {Takes: printable, Apply: onText(mapRunes(unicode.ToLower)), Gives: text},
	"title": {Takes: printable, Apply: onText(title), Gives: text},
	"trim":  {Takes: printable, Apply: onText(trim), Gives: text},
	"indent": {Takes: printable, Bind: bindIndent, Gives: text,
		Args: optional(`the text that follows the indentation, as in: indent "// "`)},
	"trunc": {Takes: printable, Bind: parsed(parseCount, withText(truncate)), Gives: text,
		Args: one("a whole number of cells, as in: trunc 20")},
	"wrap": {Takes: printable, Bind: parsed(parseWidth, withText(cells.AppendWrapped)), Gives: text,
		Args: one("a whole number of cells above 0, as in: wrap 72")},
	"replace": {Takes: printable, Bind: bindReplace, Gives: text,
		Args: expr.Arguments{Least: 2, Most: 2, Usage: `two arguments, text that is not empty and its replacement, as in: replace _ " "`}},
	"plural": {Takes: countable, Apply: plural, Gives: unknown,
		Args: expr.Arguments{Least: 2, Most: 2, Usage: "two arguments, the word for one and the word for more, as in: plural file files"}},
	"split":    {Takes: printable, Apply: split, Gives: texts, Args: one(`the separator, as in: split ", "`)},
	"base64":   {Takes: printable, Apply: toBase64, Gives: text},
	"unbase64": {Takes: printable, Apply: fromBase64, Gives: text},
	"json": {Takes: printable, Bind: parsed(parseIndentation, toJSON), Gives: text, AsIs: true,
		Args: optional("the spaces to indent by, as in: json 2")},
	"fromjson": {Takes: printable, Apply: fromJSON, Gives: unknown},

	// Patterns
	"match": {Takes: printable, Bind: withPattern(match), Gives: truth, Args: one(`a pattern, as in: match "^\d+$"`)},
	"find":  {Takes: printable, Bind: withPattern(find), Gives: text, Args: one(`a pattern, as in: find "v(\d+)"`)},
	"rewrite": {Takes: printable, Bind: bindRewrite, Gives: text,
		Args: expr.Arguments{Least: 2, Most: 2, Usage: `two arguments, a pattern and its replacement, as in: rewrite "(\w+)@.*" $1`}},

	// Numbers
	verbName: {Takes: printable, Bind: bindVerb, Gives: text},
	"bytes":  {Takes: numbers, Bind: parsed(parseUnits, byteSize), Gives: text, Args: optional("si for powers of 1,000")},
	"number": {Takes: numbers, Bind: parsed(parseMark, readNumber), Gives: numberRead, Args: optional("a comma if that marks the decimals")},
	"add":    {Takes: amounts, Apply: arithmetic(adding), Gives: computed, Args: aNumber},
	"sub":    {Takes: amounts, Apply: arithmetic(subtracting), Gives: computed, Args: aNumber},
	"mul":    {Takes: numbers, Apply: arithmetic(multiplying), Gives: computed, Args: aNumber},
	"div":    {Takes: numbers, Apply: arithmetic(dividing), Gives: computed, Args: aNumber},
	"round": {Takes: numbers, Bind: parsed(parseStep, round), Gives: computed,
		Args: one("a whole number of decimals or a duration, as in: round 2 or round 1ms")},

	// Times
	"date": {Takes: times, Bind: parsed(parseLayout, date), Gives: text, Args: one(aLayout + `date "2 Jan 2006" or date RFC3339`)},
	"fromdate": {Takes: times, Bind: parsed(parseLayout, fromDate), Gives: timeRead,
		Args: one(aLayout + "fromdate 02.01.2006 or fromdate 1/2/2006")},
	"zone": {Takes: times, Bind: bindZone, Gives: aTime,
		Args: one("UTC, Local or the IANA name of a zone that this system knows, as in: zone Europe/Oslo")},
	"ago": {Takes: times, Apply: ago, Gives: text},

	// Lists
	"len":     {Takes: sized, Apply: size, Gives: count},
	"first":   {Takes: lists, Apply: first, Gives: element, Reads: justOne},
	"last":    {Takes: lists, Apply: last, Gives: element},
	"reverse": {Takes: lists, Apply: reverse, Gives: sameElements},
	"take": {Takes: lists, Bind: parsed(parseCount, take), Gives: sameElements, Reads: asCounted,
		Args: one("a whole number of elements, as in: take 3")},
	"slice": {Takes: printable, Bind: bindSlice, Gives: sliced, Reads: upToTheEnd,
		Args: expr.Arguments{Least: 1, Most: 2, Usage: "a whole number to start at, and perhaps one to stop before, as in: slice 0 7 or slice -4"}},
	"flatten": {Takes: lists, Apply: flatten, Gives: flattened},
	"unique":  {Takes: lists, Bind: byKey(unique), Gives: sameElements, Args: perhapsAKey(printable)},
	"get":     {Takes: containers, Bind: bindGet, Gives: member, AsIs: true, Args: one("a key or an index, as in: get {sku}")},
	"join":    {Takes: lists, Apply: join, Gives: text, Args: one(`the separator, as in: join ", "`)},
	"entries": {Takes: objects, Apply: entries, Gives: entryList, AsIs: true},
	"map":     {Takes: lists, Bind: byKey(mapKey), Gives: keyList, Args: aKey(anything)},
	"group":   {Takes: lists, Bind: byKey(group), Gives: groupList, Args: aKey(printable)},
	"where": {Takes: lists, Bind: bindWhere, Gives: sameElements,
		Args: expr.Arguments{Least: 1, Most: math.MaxInt, Key: anything, Usage: "a path in each element, and perhaps a test, as in: where status ge 500"}},
	"sort": {Takes: lists, Bind: bindSort, Gives: inKeyOrder,
		Args: expr.Arguments{Most: 2, Key: printable, Usage: "a path in each element, desc, both or neither, as in: sort price desc"}},
	"sum": {Takes: lists, Bind: byKey(sum), Gives: total, Args: perhapsAKey(numbers)},
	"avg": {Takes: lists, Bind: byKey(average), Gives: total, Args: perhapsAKey(numbers)},
	"min": {Takes: lists, Bind: byKey(extreme(-1)), Gives: theKey, Args: perhapsAKey(printable)},
	"max": {Takes: lists, Bind: byKey(extreme(+1)), Gives: theKey, Args: perhapsAKey(printable)},

	// Tests
	"eq":       {Takes: printable, Bind: equal(true), Gives: comparison, Args: aValue},
	"ne":       {Takes: printable, Bind: equal(false), Gives: comparison, Args: aValue},
	"lt":       {Takes: printable, Bind: inOrder(less), Gives: comparison, Args: aValue},
	"le":       {Takes: printable, Bind: inOrder(less | same), Gives: comparison, Args: aValue},
	"gt":       {Takes: printable, Bind: inOrder(greater), Gives: comparison, Args: aValue},
	"ge":       {Takes: printable, Bind: inOrder(greater | same), Gives: comparison, Args: aValue},
	"contains": {Takes: printable, Apply: contains, Gives: truth, Args: one("what to look for, as in: contains go")},
	"starts":   {Takes: printable, Apply: textTest(strings.HasPrefix), Gives: truth, Args: aText},
	"ends":     {Takes: printable, Apply: textTest(strings.HasSuffix), Gives: truth, Args: aText},
	"bool":     {Takes: switches, Apply: readBool, Gives: truth},
	"present":  {Takes: anything, Apply: present, Gives: presence, IfMissing: expr.Runs, Reads: justAPeek},
	"not":      {Takes: anything, Apply: not, Gives: logical, AsIs: true, IfMissing: expr.RunsInSoundTag},
	"and":      {Takes: anything, Bind: until(false), Gives: presence, AsIs: true, IfMissing: expr.RunsInSoundTag, Args: someValues},
	"or":       {Takes: anything, Bind: until(true), Gives: logical, AsIs: true, IfMissing: expr.RunsInSoundTag, Args: someValues},

	// Escapes
	"html":  escaping(HTML),
	"xml":   escaping(XML),
	"md":    escaping(Markdown),
	"url":   escaping(URL),
	"shell": escaping(Shell),
	"csv":   escaping(CSV),
	"raw":   {Takes: anything, Apply: unchanged, Gives: itself, AsIs: true},

	syntax.LiteralFilter: {Takes: anything, Apply: unchanged, Gives: unknown}, // only a misuse of it gets past the parser
}

func justOne(*expr.Runner, []*data.Value) int   { return 1 }
func justAPeek(*expr.Runner, []*data.Value) int { return data.Peek }

// asCounted reads none for a wrong count, which the filter then refuses.
func asCounted(r *expr.Runner, args []*data.Value) int {
	text, _ := r.Text(args[0])
	n, _ := parseCount(text)
	return max(n, 0)
}
