package inline_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

// offering offers each pair of a name and a template as a part.
func offering(pairs ...string) (opts []inline.Option) {
	for i := 0; i < len(pairs); i += 2 {
		opts = append(opts, inline.WithPart(pairs[i], pairs[i+1]))
	}
	return opts
}

// files offers each pair of a path and a text as a file.
func files(pairs ...string) inline.Option {
	fsys := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		fsys[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return inline.WithParts(fsys)
}

type (
	parcel struct {
		Body  string   `json:"body"`
		From  address  `json:"from"`
		Marks []string `json:"marks"`
		Note  string   `json:"note"`
		To    address  `json:"to"`
	}
	address struct {
		City string `json:"city"`
	}
	folder struct {
		Name string   `json:"name"`
		Subs []folder `json:"subs"`
	}
)

var aParcel = parcel{Body: "<&>", From: address{City: "Bern"}, Marks: []string{"up", "dry"}, Note: "one\ntwo", To: address{City: "Graz"}}

func TestParts(t *testing.T) {
	city := offering("city", "({city})")
	runInEveryForm(t, aParcel, []renderCase{
		{name: "the current value", tmpl: "{#from}{>city}{/from}{#to}{>city}{/to}", opts: city, want: "(Bern)(Graz)"},
		{name: "outer names", tmpl: "{#to}{>p}{/to}", opts: offering("p", "{from.city} {@root.marks.0} {@parent.body}"), want: "Bern up <&>"},
		{name: "loop names", tmpl: "{#marks}{>p}{/marks}", opts: offering("p", "{@number}.{.}{^@last} {/@last}"), want: "1.up 2.dry"},
		{name: "a part in a part", tmpl: "{>a}", opts: offering("a", "a{>b}a", "b", "b{to.city}b"), want: "abGrazba"},
		{name: "a space after the sign", tmpl: "{#to}{> city}{/to}", opts: city, want: "(Graz)"},
		{name: "angle brackets", tmpl: "<#to>{>p}</to>", opts: offering("p", "<city>"), want: "Graz"},
		{name: "every character of a name", tmpl: "{>Mail_2/é-x.txt}", opts: offering("Mail_2/é-x.txt", "ok"), want: "ok"},
		{name: "an empty part", tmpl: "a{>p}b", opts: offering("p", ""), want: "ab"},
		{name: "in an else", tmpl: "{#nope}{@else to}{>city}{/nope}", opts: city, want: "(Graz)"},
		{name: "a section does not close across parts", tmpl: "{#to}{>p}", opts: offering("p", "{/to}"), want: "{#to}{/to}"},
		{name: "nor does an else reach into one", tmpl: "{#to}a{>p}b{/to}", opts: offering("p", "{@else}"), want: "a{@else}b"},

		{name: "the escape", tmpl: "{>p}", opts: append(offering("p", "<b>{body}</b>"), inline.WithEscape(inline.EscapeHTML)), want: "<b>&lt;&amp;&gt;</b>"},
		{name: "the delimiters", tmpl: "[[> p ]] [[ >p ]] {>p}", opts: append(offering("p", "[[ to.city ]]{body}"), inline.WithDelims("[[", "]]")), want: "Graz{body} Graz{body} {>p}"},
		{name: "the separator", tmpl: "{>a/b}", opts: append(offering("a/b", "{to/city}"), inline.WithSeparator("/")), want: "Graz"},
		{name: "the vars", tmpl: "{>p}", opts: append(offering("p", "{v}"), inline.WithVars(obj{"v": 1})), want: "1"},
		{name: "the table", tmpl: "{#@table lr}\nmark | n\n{#marks}\n{>row}\n{/marks}\n{/@table}", opts: offering("row", "{.} | {@number}0\n"),
			want: "mark   n\nup    10\ndry   20\n"},
		{name: "a cell of the table", tmpl: "{#@table}{#marks}{>p} | x\n{/marks}{/@table}", opts: offering("p", "{.}!"), want: "up!   x\ndry!  x\n"},
		{name: "outside a table its bar is text", tmpl: "{>p}\n{#@table}{>p}{/@table}", opts: offering("p", "a | b"), want: "a | ba  b"},

		{name: "an unknown one is missing", tmpl: "a{>nope}b", opts: city, want: "a{>nope}b"},
		{name: "and keeps its line", tmpl: "a\n  {>nope}\nb", opts: city, want: "a\n  {>nope}\nb"},
		{name: "under strict", tmpl: "{>nope}", opts: append(offering("p", ""), inline.WithStrict()), is: inline.ErrMissing},
		{name: "for WithMissing", tmpl: "{>nope}", opts: append(offering("p", ""), inline.WithMissing(pathOf)), want: "nope"},
		{name: "with no parts at all it is text", tmpl: "{>x}", opts: with(inline.WithStrict()), want: "{>x}"},
		{name: "what is no name is text", tmpl: "{>} {>a b} {>a|upper} {>=5}", opts: append(offering("a", "x"), inline.WithStrict()), want: "{>} {>a b} {>a|upper} {>=5}"},
	})
}

func TestAValueNamesNoPart(t *testing.T) {
	runCases(t, obj{"v": "{>p}", "name": "p"}, []renderCase{
		{name: "a tag in a value", tmpl: "{v}", opts: offering("p", "secret"), want: "{>p}"},
		{name: "a placeholder as the name", tmpl: "{>{name}}", opts: offering("p", "secret"), want: "{>p}"},
	})
}

func TestDefinitions(t *testing.T) {
	runCases(t, aParcel, []renderCase{
		{name: "prints nothing", tmpl: "a{#@part p}x{/@part}b", want: "ab"},
		{name: "before its use", tmpl: "{#@part p}{to.city}{/@part}{>p}{>p}", want: "GrazGraz"},
		{name: "after its use", tmpl: "{>p}{#@part p}{to.city}{/@part}", want: "Graz"},
		{name: "in angle brackets", tmpl: "<#@part p>x</@part>{>p}", want: "x"},
		{name: "in long delimiters", tmpl: "{{ #@part p }}x{{ /@part }}{{> p }}", opts: with(inline.WithDelims("{{", "}}")), want: "x"},
		{name: "its tags take their lines", tmpl: "a\n{#@part p}\nx\n{/@part}\nb\n{>p}\nc", want: "a\nb\nx\nc"},
		{name: "with CRLF", tmpl: "a\r\n{#@part p}\r\nx\r\n{/@part}\r\n{>p}\r\nc", want: "a\r\nx\r\nc"},
		{name: "on one line it takes that line", tmpl: "a\n  {#@part p}x{/@part} \nb{>p}", want: "a\nbx"},
		{name: "it fills its lines", tmpl: "a\n{#@part p}x\ny{/@part}\nb{>p}", want: "a\nbx\ny"},
		{name: "after text the line stays", tmpl: "a {#@part p}x{/@part}\nb", want: "a \nb"},
		{name: "before text the line stays", tmpl: "a\n {#@part p}x{/@part}b", want: "a\n b"},
		{name: "an unused one is not rendered", tmpl: "{#@part p}{nope}{/@part}", opts: with(inline.WithStrict())},
		{name: "it makes an unknown part missing", tmpl: "{#@part head}{/@part}{>haed}", opts: with(inline.WithStrict()), is: inline.ErrMissing, err: `did you mean "head"?`},
		{name: "in an offered part", tmpl: "{>lib}{>p}", opts: offering("lib", "{#@part p}x{/@part}"), want: "x"},
		{name: "a layout", tmpl: "{#@part body}{to.city}{/@part}{>layout}", opts: offering("layout", "[{>body}]"), want: "[Graz]"},

		{name: "never closed", tmpl: "{#@part p}x", want: "{#@part p}x"},
		{name: "never closed, under strict", tmpl: "{#@part p}x", opts: with(inline.WithStrict()), is: inline.ErrMissing},
		{name: "without a name it is text", tmpl: "{#@part}x{/@part}", want: "{#@part}x{/@part}"},
		{name: "twice", tmpl: "{#@part p}{/@part}\n{#@part p}{/@part}", err: "template:2:1: {#@part p}: a part of this name is defined already"},
		{name: "twice in an offered part", tmpl: "{>lib}", opts: offering("lib", "{#@part p}{/@part}{#@part p}{/@part}"), err: "lib:1:19: "},
		{name: "in two offered parts", tmpl: "{>a}{>b}", opts: offering("a", "{#@part p}{/@part}", "b", "{#@part p}{/@part}"), err: "defined already"},
		{name: "in a section", tmpl: "{#to}{#@part p}{/@part}{/to}", err: "template:1:6: {#@part p}: a part cannot be defined inside a section"},
		{name: "in an else", tmpl: "{#to}{@else}{#@part p}{/@part}{/to}", err: "cannot be defined inside"},
		{name: "in another", tmpl: "{#@part p}{#@part q}{/@part}{/@part}", err: "cannot be defined inside"},
	})
}

func TestWhichPartWins(t *testing.T) {
	given, file := inline.WithPart("p", "given"), files("p", "file", "q", "other")
	runCases(t, obj{}, []renderCase{
		{name: "the template's own", tmpl: "{>p}{#@part p}own{/@part}", opts: with(given, file), want: "own"},
		{name: "also inside an offered part", tmpl: "{#@part p}own{/@part}{>a}", opts: with(given, inline.WithPart("a", "{>p}")), want: "own"},
		{name: "over one that a layout defines", tmpl: "{#@part p}own{/@part}{>a}", opts: offering("a", "{#@part p}plain{/@part}{>p}"), want: "own"},
		{name: "then WithPart", tmpl: "{>p} {>q}", opts: with(given, file), want: "given other"},
		{name: "also over one that a layout defines", tmpl: "{>a}", opts: with(given, files("a", "{#@part p}plain{/@part}{>p}")), want: "given"},
		{name: "in either order", tmpl: "{>p} {>q}", opts: with(file, given), want: "given other"},
		{name: "the later of two", tmpl: "{>p}", opts: with(given, inline.WithPart("p", "later")), want: "later"},
		{name: "the same template with another part", tmpl: "{>p}", opts: offering("p", "another"), want: "another"},
		{name: "and with none", tmpl: "{>p}", want: "{>p}"},
	})
}

func TestOfferedParts(t *testing.T) {
	const indented = "\n\t\ta\n\t\t\tb\n\t"
	tree := files("mail/head.txt", "{>mail/sign.txt}!", "mail/sign.txt", "Jo", "broken", "{#a}{@else}{@else}{/a}")
	runCases(t, obj{}, []renderCase{
		{name: "WithPart is unindented by itself", tmpl: "x{>p}", opts: offering("p", indented), want: "xa\n\tb\n"},
		{name: "unless the template is not", tmpl: "x{>p}", opts: append(offering("p", indented), noUnindent()), want: "x" + indented},
		{name: "a file is taken byte for byte", tmpl: "x{>p}", opts: with(files("p", indented+"\xff\r\n")), want: "x" + indented + "\xff\r\n"},
		{name: "a file is named by its whole path", tmpl: "{>mail/head.txt} {>sign.txt} {>mail/sign}", opts: with(tree), want: "Jo! {>sign.txt} {>mail/sign}"},
		{name: "a folder is no part", tmpl: "{>mail} {>.} {>mail/sign.txt/x}", opts: with(tree), want: "{>mail} {>.} {>mail/sign.txt/x}"},
		{name: "nor is a path with a detour", tmpl: "{>mail/../broken}{>/broken}{>./broken}", opts: with(tree), want: "{>mail/../broken}{>/broken}{>./broken}"},
		{name: "no files still count as an offer", tmpl: "{>p}", opts: with(files(), inline.WithStrict()), is: inline.ErrMissing},

		{name: "an empty name", opts: offering("", "x"), err: `a part cannot be named ""`},
		{name: "a name that no tag can spell", opts: offering("a b", "x"), err: `a part cannot be named "a b"`},
		{name: "no file system", opts: with(inline.WithParts(nil)), err: "nil"},
	})
}

// watchedFS notes what is opened, and refuses one name.
type watchedFS struct {
	files  fs.FS
	opened map[string]int
}

func (w watchedFS) Open(name string) (fs.File, error) {
	w.opened[name]++
	if name == "locked" {
		return nil, fs.ErrPermission
	}
	return w.files.Open(name)
}

func TestCompileReadsTheFilesThatAreUsed(t *testing.T) {
	texts := fstest.MapFS{"a": {Data: []byte("a{>b}{>b}")}, "b": {Data: []byte("b")}, "unused": {}, "own": {}}
	fsys := watchedFS{files: texts, opened: map[string]int{}}
	tmpl := inline.MustCompile("{>a}{>b}{>own}{#@part own}{/@part}{#@comment}{>unused}{/@comment}", inline.WithParts(fsys))

	texts["b"].Data = []byte("B")
	got, err := tmpl.Render(nil)
	require.NoError(t, err)
	assert.Equal(t, "abbb", got)
	assert.Equal(t, map[string]int{"a": 1, "b": 1}, fsys.opened)

	_, err = inline.Compile("\n\nx {>locked}", inline.WithParts(fsys))
	require.ErrorIs(t, err, fs.ErrPermission)
	require.ErrorContains(t, err, "template:3:3: {>locked}")
}

func TestAOneShotRenderSeesAChangedFile(t *testing.T) {
	fsys := fstest.MapFS{}
	for _, text := range []string{"old", "new"} {
		fsys["p"] = &fstest.MapFile{Data: []byte(text)}
		assert.Equal(t, text, inline.MustRender(nil, "{>p}", inline.WithParts(fsys)))
	}
}

func TestAPartAloneOnItsLine(t *testing.T) {
	part := func(text string) []inline.Option { return with(files("p", text, "q", "q1\nq2\n")) }
	runCases(t, aParcel, []renderCase{
		{name: "takes the line", tmpl: "a\n{>p}\nb", opts: part("x\n"), want: "a\nx\nb"},
		{name: "and its line break", tmpl: "a\n{>p}\nb", opts: part("x"), want: "a\nxb"},
		{name: "indents each line", tmpl: "a\n  {>p}  \nb", opts: part("x\n y\n"), want: "a\n  x\n   y\nb"},
		{name: "with tabs and CRLF", tmpl: "a\r\n\t{>p}\r\nb", opts: part("x\r\n\r\ny\r\n"), want: "a\r\n\tx\r\n\r\n\ty\r\nb"},
		{name: "but no empty one", tmpl: "a\n  {>p}\nb", opts: part("\nx\n\ny\n"), want: "a\n\n  x\n\n  y\nb"},
		{name: "on the last line", tmpl: "a\n  {>p}", opts: part("x\ny\n"), want: "a\n  x\n  y\n"},
		{name: "an empty part leaves nothing", tmpl: "a\n  {>p}\nb", opts: part(""), want: "a\nb"},
		{name: "nor does one that prints nothing", tmpl: "a\n  {>p}\nb", opts: part("{#nope}\nx\n{/nope}\n"), want: "a\nb"},
		{name: "a line that starts with a value", tmpl: "a\n  {>p}\n", opts: part("{to.city}\n{nope}\n{a|literal}\n"), want: "a\n  Graz\n  {nope}\n  {a}\n"},
		{name: "a line that starts with a section", tmpl: "a\n  {>p}\n", opts: part("{#marks}{.};{/marks}\n"), want: "a\n  up;dry;\n"},
		{name: "the lines of a loop", tmpl: "a\n  {>p}\nb", opts: part("{#marks}\n- {.}\n{/marks}\n"), want: "a\n  - up\n  - dry\nb"},
		{name: "the lines of a value stay", tmpl: "a\n  {>p}\n", opts: part("n: {note}\nz\n"), want: "a\n  n: one\ntwo\n  z\n"},
		{name: "unless indent moves them", tmpl: "a\n  {>p}\n", opts: part("n:\n {note|indent}\n"), want: "a\n  n:\n   one\n   two\n"},
		{name: "indent with a prefix", tmpl: "a\n  {>p}\n", opts: part("# {note|indent \"# \"}\n"), want: "a\n  # one\n  # two\n"},
		{name: "indentation adds up", tmpl: "a\n  {>p}\nb", opts: part("x\n\t{>q}\ny\n"), want: "a\n  x\n  \tq1\n  \tq2\n  y\nb"},
		{name: "an inner part without its own", tmpl: "a\n  {>p}\nb", opts: part("{>q}\n"), want: "a\n  q1\n  q2\nb"},
		{name: "the same part at two depths", tmpl: "{>q}\n {>q}\n{>q}", opts: part(""), want: "q1\nq2\n q1\n q2\nq1\nq2\n"},
		{name: "a table in it", tmpl: "a\n  {>p}\n", opts: part("{#@table}\n{#marks}\n{.} | x\n{/marks}\n{/@table}\n"), want: "a\n  up   x\n  dry  x\n"},
		{name: "a table in it that aligns right", tmpl: "a\n  {>p}\n", opts: part("{#@table r}\n{#marks}\n{.} | x\n{/marks}\n{/@table}\n"), want: "a\n   up  x\n  dry  x\n"},
		{name: "a table in it with a rule", tmpl: "a\n  {>p}\n", opts: part("{#@table}\nabc | d\n- | -\n{/@table}\n"), want: "a\n  abc  d\n  ---  -\n"},
		{name: "after text nothing is indented", tmpl: "a\n  - {>q}\nb", opts: part(""), want: "a\n  - q1\nq2\n\nb"},
		{name: "nor before text", tmpl: "a\n  {>q}.", opts: part(""), want: "a\n  q1\nq2\n."},
		{name: "two on a line are not alone", tmpl: "a\n {>p}{>p}\nb", opts: part("x"), want: "a\n xx\nb"},
	})
}

// chain returns folders that are nested so deep.
func chain(depth int) folder {
	f := folder{Name: "x"}
	for range depth - 1 {
		f = folder{Name: "x", Subs: []folder{f}}
	}
	return f
}

func TestRecursiveParts(t *testing.T) {
	tree := folder{Name: "a", Subs: []folder{{Name: "b", Subs: []folder{{Name: "c"}, {Name: "d"}}}, {Name: "e"}}}
	runInEveryForm(t, tree, []renderCase{
		{name: "an outline", want: "* a\n  * b\n    * c\n    * d\n  * e\n", tmpl: `
			{#@part dir}
			* {name}
			{#.subs}
			  {>dir}
			{/.subs}
			{/@part}
			{>dir}
		`},
		{name: "each level has its loop names", tmpl: "{>p}", want: "a(b(c,d),e)",
			opts: offering("p", "{name}{#.subs}{#@first}({/@first}{>p}{#@last}){@else},{/@last}{/.subs}")},
		{name: "and its parent", tmpl: "{>p}", opts: offering("p", "{#.subs}{@parent.name}{name} {>p}{/.subs}"), want: "ab bc bd ae "},
		{name: "two that use each other", tmpl: "{>odd}", want: "aBcdE",
			opts: offering("odd", "{name}{#.subs}{>even}{/.subs}", "even", "{name|upper}{#.subs}{>odd}{/.subs}")},
	})
	runInEveryForm(t, chain(150), []renderCase{
		{name: "a deep tree", tmpl: "{>p}", opts: offering("p", "{name}{#.subs}{>p}{/.subs}"), want: strings.Repeat("x", 150)},
		{name: "through three parts for each level", tmpl: "{>p}", want: strings.Repeat("x", 150),
			opts: offering("p", "{name}{>q}", "q", "{#.subs|present}{#.subs}{>r}{/.subs}{/.subs}", "r", "{>p}")},
	})
	runCases(t, raw(`{"subs":[{"name":"leaf"}]}`), []renderCase{
		{name: "a leaf that finds its parent's list", tmpl: "{>p}", opts: offering("p", "{#subs}{>p}{/subs}"), is: inline.ErrLimit, err: "{#.kids} in the current value only"},
		{name: "without a way out", tmpl: "{#@part p}{>p}{/@part}{>p}", is: inline.ErrLimit, err: "template:1:11: {>p}"},
		{name: "twice at each level", tmpl: "{#@part p}{>p}{>p}{/@part}{>p}", is: inline.ErrLimit},
		{name: "in a table", tmpl: "{#@part p}{#@table}a|{>p}{/@table}{/@part}{>p}", is: inline.ErrLimit},
	})
}

func TestLastInAPartOfALoopOverAnIterator(t *testing.T) {
	runCases(t, func(yield func(int) bool) { _ = yield(1) && yield(2) }, []renderCase{
		{name: "directly", tmpl: "{#.}{>p}{/.}", opts: offering("p", "{.}{^@last},{/@last}"), want: "1,2"},
		{name: "two parts down", tmpl: "{#.}{>p}{/.}", opts: offering("p", "{.}{>q}", "q", "{>r}", "r", "{^@last},{/@last}"), want: "1,2"},
		{name: "the loop in a part", tmpl: "{>p}", opts: offering("p", "{#.}{.}{>q}{/.}", "q", "{^@last},{/@last}"), want: "1,2"},
		{name: "in an argument", tmpl: "{#.}{nope|or {@last}} {/.}", want: "false true "},
		{name: "in an else chain", tmpl: "{#.}{#nope}{@else @last}!{@else}{.}{/nope}{/.}", want: "1!"},
	})
}

func TestMarkupIsJudgedOverAllParts(t *testing.T) {
	page := offering("head", "<body>", "foot", "</body>")
	runCases(t, aParcel, []renderCase{
		{name: "a header opens what a footer closes", tmpl: "{>head}{to.city}{>foot}", opts: page, want: "<body>Graz</body>"},
		{name: "the template opens it", tmpl: "<body>{>foot}", opts: page, want: "<body></body>"},
		{name: "the template closes it", tmpl: "{>head}</body>", opts: page, want: "<body></body>"},
		{name: "definitions", tmpl: "{#@part a}<body>{/@part}{#@part b}</body>{/@part}{>a}{>b}", want: "<body></body>"},
		{name: "a part that is not used has no say", tmpl: "{>head}", opts: page, want: "<&>"},
		{name: "nor has a comment", tmpl: "<body>{#@comment}</body>{/@comment}", want: "<&>"},
	})
}

func TestTheErrorOfAPartHasItsPlace(t *testing.T) {
	const failing = "{to.city|div 2}"
	at := func(part string, line, column int) inline.Placeholder {
		return inline.Placeholder{Text: failing, Path: "to.city", Part: part, Line: line, Column: column}
	}
	for _, c := range []struct {
		name, tmpl string
		opts       []inline.Option
		want       inline.Placeholder
	}{
		{name: "a file", tmpl: "\n\n{>mail/a.txt}", opts: with(files("mail/a.txt", "x\né日 "+failing)), want: at("mail/a.txt", 2, 4)},
		{name: "as written, before it was unindented", tmpl: "{>p}", opts: offering("p", "\n\t\tx\n\t\t "+failing+"\n\t"), want: at("p", 3, 4)},
		{name: "whatever its indentation", tmpl: "x\n    {>p}", opts: offering("p", failing), want: at("p", 1, 1)},
		{name: "the innermost part", tmpl: "{>p}", opts: offering("p", "{>q}", "q", " "+failing), want: at("q", 1, 2)},
		{name: "the template, after a part", tmpl: "{>p}" + failing, opts: offering("p", "\nx\ny\n"), want: at("", 1, 5)},
		{name: "a definition in the template", tmpl: "{>p}\n{#@part q}" + failing + "{/@part}", opts: offering("p", "{>q}"), want: at("", 2, 11)},
		{name: "a definition in a part", tmpl: "{>p}{>q}", opts: offering("p", "{#@part q}"+failing+"{/@part}"), want: at("p", 1, 11)},
		{name: "after a comment", tmpl: "{#@comment}\n\n{/@comment} " + failing, want: at("", 3, 13)},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := inline.Render(aParcel, c.tmpl, c.opts...)
			e, ok := errors.AsType[*inline.Error](err)
			require.True(t, ok, err)
			assert.Equal(t, c.want, e.Placeholder)
		})
	}
	runCases(t, aParcel, []renderCase{
		{name: "in the message", tmpl: "{>a.txt}", opts: with(files("a.txt", "x\n"+failing)), err: "a.txt:2:1: " + failing},
		{name: "when it compiles", tmpl: "{#nope}{>p}{/nope}", opts: offering("p", "x\n{#@table q}{/@table}"), err: "p:2:1: {#@table q}"},
		{name: "for WithMissing", tmpl: "{a}{>p}", want: "[:1]x[p:2]", opts: append(offering("p", "x{b}"),
			inline.WithMissing(func(p inline.Placeholder) (string, error) { return fmt.Sprintf("[%s:%d]", p.Part, p.Column), nil }))},
	})
}

func TestStrictListsTheMissingOfEachPartOnce(t *testing.T) {
	_, err := inline.Render(obj{}, "{a}{>p}{>p}{>q}", append(offering("p", "{b}", "q", "{c}"), inline.WithStrict())...)
	require.EqualError(t, err, "template:1:1: {a}: missing\np:1:1: {b}: missing\nq:1:1: {c}: missing")
}

func TestComments(t *testing.T) {
	runCases(t, aParcel, []renderCase{
		{name: "prints nothing", tmpl: "a {#@comment}note{/@comment} b", want: "a  b"},
		{name: "empty", tmpl: "a{#@comment}{/@comment}b", want: "ab"},
		{name: "no tag in it is read", tmpl: "{#@comment}{nope}{#x}{>p}{body|div 0}{#@table q}{/@table}{/@comment}", opts: with(inline.WithStrict())},
		{name: "nor the end of a section", tmpl: "{#to}a{#@comment}{/to}{@else}{/@comment}b{/to}", want: "ab"},
		{name: "nor a definition", tmpl: "{#@comment}{#@part p}x{/@part}{/@comment}{>p}", want: "{>p}"},
		{name: "nor a quote", tmpl: `{#@comment}{a|default "{/@comment}b"}`, want: `b"}`},
		{name: "nor another comment", tmpl: "{#@comment}a{#@comment}b{/@comment}c{/@comment}", want: "c{/@comment}"},
		{name: "two", tmpl: "{#@comment}a{/@comment}b{#@comment}c{/@comment}", want: "b"},
		{name: "in angle brackets", tmpl: "<#@comment>{/@comment}</@comment>x", want: "x"},
		{name: "in long delimiters", tmpl: "<% #@comment %>a<% /@comment %>x", opts: with(inline.WithDelims("<%", "%>")), want: "x"},
		{name: "in a table", tmpl: "{#@table}\na{#@comment}|{/@comment} | b\n{#@comment}long | row{/@comment}\ncc | d\n{/@table}", want: "a   b\ncc  d\n"},

		{name: "it takes the lines that it fills", tmpl: "a\n  {#@comment}\n  x\n  {/@comment}\nb", want: "a\nb"},
		{name: "also one line", tmpl: "a\n\t{#@comment}x{/@comment} \r\nb", want: "a\nb"},
		{name: "the first and the last", tmpl: "{#@comment}x{/@comment}\na\n{#@comment}x\ny{/@comment}", want: "a\n"},
		{name: "after text the line stays", tmpl: "a {#@comment}x\ny{/@comment}\nb", want: "a \nb"},
		{name: "before text the line stays", tmpl: "a\n {#@comment}x\n{/@comment}b", want: "a\n b"},

		{name: "never closed", tmpl: "{#@comment}{to.city}", want: "{#@comment}Graz"},
		{name: "never closed, under strict", tmpl: "{#@comment}x", opts: with(inline.WithStrict()), is: inline.ErrMissing},
		{name: "what is nearly one is text", tmpl: "{@comment} {^@comment} {/@comment}", opts: with(inline.WithStrict()), want: "{@comment} {^@comment} {/@comment}"},
	})
}

func TestPathsOfOfferedParts(t *testing.T) {
	tmpl := inline.MustCompile("{a}{>p}{e}{>nope}", inline.WithPart("p", "{b}{>q}{d}{>p}"), files("q", "{c|add {a}}", "unused", "{z}"))
	assert.Equal(t, []string{"a", "b", "c", "d", "e"}, tmpl.Paths())
}

func TestAPathUnderAFileIsNoPart(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a.txt"), nil, 0o600))
	const tmpl = "{>a.txt/b} {>a.txt/b/c}"
	assert.Equal(t, tmpl, inline.MustRender(nil, tmpl, inline.WithParts(os.DirFS(folder))))
}
