package walk_test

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
	. "github.com/render/render/internal/rendertest"
)

func TestAValueNamesNoPart(t *testing.T) {
	RunCases(t, obj{"v": "{>p}", "name": "p"}, []Case{
		{Name: "a tag in a value", Tmpl: "{v}", Opts: Offering("p", "secret"), Want: "{>p}"},
		{Name: "a placeholder as the name", Tmpl: "{>{name}}", Opts: Offering("p", "secret"), Want: "{>p}"},
	})
}

func TestWhichPartWins(t *testing.T) {
	given, file := inline.WithPart("p", "given"), Files("p", "file", "q", "other")
	RunCases(t, obj{}, []Case{
		{Name: "the template's own", Tmpl: "{>p}{#@part p}own{/@part}", Opts: With(given, file), Want: "own"},
		{Name: "also inside an offered part", Tmpl: "{#@part p}own{/@part}{>a}", Opts: With(given, inline.WithPart("a", "{>p}")), Want: "own"},
		{Name: "over one that a layout defines", Tmpl: "{#@part p}own{/@part}{>a}", Opts: Offering("a", "{#@part p}plain{/@part}{>p}"), Want: "own"},
		{Name: "then WithPart", Tmpl: "{>p} {>q}", Opts: With(given, file), Want: "given other"},
		{Name: "also over one that a layout defines", Tmpl: "{>a}", Opts: With(given, Files("a", "{#@part p}plain{/@part}{>p}")), Want: "given"},
		{Name: "in either order", Tmpl: "{>p} {>q}", Opts: With(file, given), Want: "given other"},
		{Name: "the later of two", Tmpl: "{>p}", Opts: With(given, inline.WithPart("p", "later")), Want: "later"},
		{Name: "the same template with another part", Tmpl: "{>p}", Opts: Offering("p", "another"), Want: "another"},
		{Name: "and with none", Tmpl: "{>p}", Want: "{>p}"},
	})
}

func TestOfferedParts(t *testing.T) {
	const indented = "\n\t\ta\n\t\t\tb\n\t"
	tree := Files("mail/head.txt", "{>mail/sign.txt}!", "mail/sign.txt", "Jo", "broken", "{#a}{@else}{@else}{/a}")
	RunCases(t, obj{}, []Case{
		{Name: "WithPart is unindented by itself", Tmpl: "x{>p}", Opts: Offering("p", indented), Want: "xa\n\tb\n"},
		{Name: "unless the template is not", Tmpl: "x{>p}", Opts: append(Offering("p", indented), NoUnindent()), Want: "x" + indented},
		{Name: "a file is taken byte for byte", Tmpl: "x{>p}", Opts: With(Files("p", indented+"\xff\r\n")), Want: "x" + indented + "\xff\r\n"},
		{Name: "a file is named by its whole path", Tmpl: "{>mail/head.txt} {>sign.txt} {>mail/sign}", Opts: With(tree), Want: "Jo! {>sign.txt} {>mail/sign}"},
		{Name: "a folder is no part", Tmpl: "{>mail} {>.} {>mail/sign.txt/x}", Opts: With(tree), Want: "{>mail} {>.} {>mail/sign.txt/x}"},
		{Name: "nor is a path with a detour", Tmpl: "{>mail/../broken}{>/broken}{>./broken}", Opts: With(tree), Want: "{>mail/../broken}{>/broken}{>./broken}"},
		{Name: "no files still count as an offer", Tmpl: "{>p}", Opts: With(Files(), inline.WithStrict()), Is: inline.ErrMissing},

		{Name: "an empty name", Opts: Offering("", "x"), Err: `a part cannot be named ""`},
		{Name: "a name that no tag can spell", Opts: Offering("a b", "x"), Err: `a part cannot be named "a b"`},
		{Name: "no file system", Opts: With(inline.WithParts(nil)), Err: "nil"},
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

func TestLastInAPartOfALoopOverAnIterator(t *testing.T) {
	RunCases(t, func(yield func(int) bool) { _ = yield(1) && yield(2) }, []Case{
		{Name: "directly", Tmpl: "{#.}{>p}{/.}", Opts: Offering("p", "{.}{^@last},{/@last}"), Want: "1,2"},
		{Name: "two parts down", Tmpl: "{#.}{>p}{/.}", Opts: Offering("p", "{.}{>q}", "q", "{>r}", "r", "{^@last},{/@last}"), Want: "1,2"},
		{Name: "the loop in a part", Tmpl: "{>p}", Opts: Offering("p", "{#.}{.}{>q}{/.}", "q", "{^@last},{/@last}"), Want: "1,2"},
		{Name: "in an argument", Tmpl: "{#.}{nope|or {@last}} {/.}", Want: "false true "},
		{Name: "in an else chain", Tmpl: "{#.}{#nope}{@else @last}!{@else}{.}{/nope}{/.}", Want: "1!"},
	})
}

func TestStrictListsTheMissingOfEachPartOnce(t *testing.T) {
	_, err := inline.Render(obj{}, "{a}{>p}{>p}{>q}", append(Offering("p", "{b}", "q", "{c}"), inline.WithStrict())...)
	require.EqualError(t, err, "template:1:1: {a}: missing\np:1:1: {b}: missing\nq:1:1: {c}: missing")
}

func TestPathsOfOfferedParts(t *testing.T) {
	tmpl := inline.MustCompile("{a}{>p}{e}{>nope}", inline.WithPart("p", "{b}{>q}{d}{>p}"), Files("q", "{c|add {a}}", "unused", "{z}"))
	assert.Equal(t, []string{"a", "b", "c", "d", "e"}, tmpl.Paths())
}

func TestAPathUnderAFileIsNoPart(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a.txt"), nil, 0o600))
	const tmpl = "{>a.txt/b} {>a.txt/b/c}"
	assert.Equal(t, tmpl, inline.MustRender(nil, tmpl, inline.WithParts(os.DirFS(folder))))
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
	city := Offering("city", "({city})")
	RunInEveryForm(t, aParcel, []Case{
		{Name: "the current value", Tmpl: "{#from}{>city}{/from}{#to}{>city}{/to}", Opts: city, Want: "(Bern)(Graz)"},
		{Name: "outer names", Tmpl: "{#to}{>p}{/to}", Opts: Offering("p", "{from.city} {@root.marks.0} {@parent.body}"), Want: "Bern up <&>"},
		{Name: "loop names", Tmpl: "{#marks}{>p}{/marks}", Opts: Offering("p", "{@number}.{.}{^@last} {/@last}"), Want: "1.up 2.dry"},
		{Name: "a part in a part", Tmpl: "{>a}", Opts: Offering("a", "a{>b}a", "b", "b{to.city}b"), Want: "abGrazba"},
		{Name: "a space after the sign", Tmpl: "{#to}{> city}{/to}", Opts: city, Want: "(Graz)"},
		{Name: "angle brackets", Tmpl: "<#to>{>p}</to>", Opts: Offering("p", "<city>"), Want: "Graz"},
		{Name: "every character of a name", Tmpl: "{>Mail_2/é-x.txt}", Opts: Offering("Mail_2/é-x.txt", "ok"), Want: "ok"},
		{Name: "an empty part", Tmpl: "a{>p}b", Opts: Offering("p", ""), Want: "ab"},
		{Name: "in an else", Tmpl: "{#nope}{@else to}{>city}{/nope}", Opts: city, Want: "(Graz)"},
		{Name: "a section does not close across parts", Tmpl: "{#to}{>p}", Opts: Offering("p", "{/to}"), Want: "{#to}{/to}"},
		{Name: "nor does an else reach into one", Tmpl: "{#to}a{>p}b{/to}", Opts: Offering("p", "{@else}"), Want: "a{@else}b"},

		{Name: "the escape", Tmpl: "{>p}", Opts: append(Offering("p", "<b>{body}</b>"), inline.WithEscape(inline.EscapeHTML)), Want: "<b>&lt;&amp;&gt;</b>"},
		{Name: "the delimiters", Tmpl: "[[> p ]] [[ >p ]] {>p}", Opts: append(Offering("p", "[[ to.city ]]{body}"), inline.WithDelims("[[", "]]")), Want: "Graz{body} Graz{body} {>p}"},
		{Name: "the separator", Tmpl: "{>a/b}", Opts: append(Offering("a/b", "{to/city}"), inline.WithSeparator("/")), Want: "Graz"},
		{Name: "the vars", Tmpl: "{>p}", Opts: append(Offering("p", "{v}"), inline.WithVars(obj{"v": 1})), Want: "1"},
		{Name: "the table", Tmpl: "{#@table lr}\nmark | n\n{#marks}\n{>row}\n{/marks}\n{/@table}", Opts: Offering("row", "{.} | {@number}0\n"),
			Want: "mark   n\nup    10\ndry   20\n"},
		{Name: "a cell of the table", Tmpl: "{#@table}{#marks}{>p} | x\n{/marks}{/@table}", Opts: Offering("p", "{.}!"), Want: "up!   x\ndry!  x\n"},
		{Name: "outside a table its bar is text", Tmpl: "{>p}\n{#@table}{>p}{/@table}", Opts: Offering("p", "a | b"), Want: "a | ba  b"},

		{Name: "an unknown one is missing", Tmpl: "a{>nope}b", Opts: city, Want: "a{>nope}b"},
		{Name: "and keeps its line", Tmpl: "a\n  {>nope}\nb", Opts: city, Want: "a\n  {>nope}\nb"},
		{Name: "under strict", Tmpl: "{>nope}", Opts: append(Offering("p", ""), inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "for WithMissing", Tmpl: "{>nope}", Opts: append(Offering("p", ""), inline.WithMissing(PathOf)), Want: "nope"},
		{Name: "with no parts at all it is text", Tmpl: "{>x}", Opts: With(inline.WithStrict()), Want: "{>x}"},
		{Name: "what is no name is text", Tmpl: "{>} {>a b} {>a|upper} {>=5}", Opts: append(Offering("a", "x"), inline.WithStrict()), Want: "{>} {>a b} {>a|upper} {>=5}"},
	})
}

func TestDefinitions(t *testing.T) {
	RunCases(t, aParcel, []Case{
		{Name: "prints nothing", Tmpl: "a{#@part p}x{/@part}b", Want: "ab"},
		{Name: "before its use", Tmpl: "{#@part p}{to.city}{/@part}{>p}{>p}", Want: "GrazGraz"},
		{Name: "after its use", Tmpl: "{>p}{#@part p}{to.city}{/@part}", Want: "Graz"},
		{Name: "in angle brackets", Tmpl: "<#@part p>x</@part>{>p}", Want: "x"},
		{Name: "in long delimiters", Tmpl: "{{ #@part p }}x{{ /@part }}{{> p }}", Opts: With(inline.WithDelims("{{", "}}")), Want: "x"},
		{Name: "its tags take their lines", Tmpl: "a\n{#@part p}\nx\n{/@part}\nb\n{>p}\nc", Want: "a\nb\nx\nc"},
		{Name: "with CRLF", Tmpl: "a\r\n{#@part p}\r\nx\r\n{/@part}\r\n{>p}\r\nc", Want: "a\r\nx\r\nc"},
		{Name: "on one line it takes that line", Tmpl: "a\n  {#@part p}x{/@part} \nb{>p}", Want: "a\nbx"},
		{Name: "it fills its lines", Tmpl: "a\n{#@part p}x\ny{/@part}\nb{>p}", Want: "a\nbx\ny"},
		{Name: "after text the line stays", Tmpl: "a {#@part p}x{/@part}\nb", Want: "a \nb"},
		{Name: "before text the line stays", Tmpl: "a\n {#@part p}x{/@part}b", Want: "a\n b"},
		{Name: "an unused one is not rendered", Tmpl: "{#@part p}{nope}{/@part}", Opts: With(inline.WithStrict())},
		{Name: "it makes an unknown part missing", Tmpl: "{#@part head}{/@part}{>haed}", Opts: With(inline.WithStrict()), Is: inline.ErrMissing, Err: `did you mean "head"?`},
		{Name: "in an offered part", Tmpl: "{>lib}{>p}", Opts: Offering("lib", "{#@part p}x{/@part}"), Want: "x"},
		{Name: "a layout", Tmpl: "{#@part body}{to.city}{/@part}{>layout}", Opts: Offering("layout", "[{>body}]"), Want: "[Graz]"},

		{Name: "never closed", Tmpl: "{#@part p}x", Want: "{#@part p}x"},
		{Name: "never closed, under strict", Tmpl: "{#@part p}x", Opts: With(inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "without a name it is text", Tmpl: "{#@part}x{/@part}", Want: "{#@part}x{/@part}"},
		{Name: "twice", Tmpl: "{#@part p}{/@part}\n{#@part p}{/@part}", Err: "template:2:1: {#@part p}: a part of this name is defined already"},
		{Name: "twice in an offered part", Tmpl: "{>lib}", Opts: Offering("lib", "{#@part p}{/@part}{#@part p}{/@part}"), Err: "lib:1:19: "},
		{Name: "in two offered parts", Tmpl: "{>a}{>b}", Opts: Offering("a", "{#@part p}{/@part}", "b", "{#@part p}{/@part}"), Err: "defined already"},
		{Name: "in a section", Tmpl: "{#to}{#@part p}{/@part}{/to}", Err: "template:1:6: {#@part p}: a part cannot be defined inside a section"},
		{Name: "in an else", Tmpl: "{#to}{@else}{#@part p}{/@part}{/to}", Err: "cannot be defined inside"},
		{Name: "in another", Tmpl: "{#@part p}{#@part q}{/@part}{/@part}", Err: "cannot be defined inside"},
	})
}

func TestAPartAloneOnItsLine(t *testing.T) {
	part := func(text string) []inline.Option { return With(Files("p", text, "q", "q1\nq2\n")) }
	RunCases(t, aParcel, []Case{
		{Name: "takes the line", Tmpl: "a\n{>p}\nb", Opts: part("x\n"), Want: "a\nx\nb"},
		{Name: "and its line break", Tmpl: "a\n{>p}\nb", Opts: part("x"), Want: "a\nxb"},
		{Name: "indents each line", Tmpl: "a\n  {>p}  \nb", Opts: part("x\n y\n"), Want: "a\n  x\n   y\nb"},
		{Name: "with tabs and CRLF", Tmpl: "a\r\n\t{>p}\r\nb", Opts: part("x\r\n\r\ny\r\n"), Want: "a\r\n\tx\r\n\r\n\ty\r\nb"},
		{Name: "but no empty one", Tmpl: "a\n  {>p}\nb", Opts: part("\nx\n\ny\n"), Want: "a\n\n  x\n\n  y\nb"},
		{Name: "on the last line", Tmpl: "a\n  {>p}", Opts: part("x\ny\n"), Want: "a\n  x\n  y\n"},
		{Name: "an empty part leaves nothing", Tmpl: "a\n  {>p}\nb", Opts: part(""), Want: "a\nb"},
		{Name: "nor does one that prints nothing", Tmpl: "a\n  {>p}\nb", Opts: part("{#nope}\nx\n{/nope}\n"), Want: "a\nb"},
		{Name: "a line that starts with a value", Tmpl: "a\n  {>p}\n", Opts: part("{to.city}\n{nope}\n{a|literal}\n"), Want: "a\n  Graz\n  {nope}\n  {a}\n"},
		{Name: "a line that starts with a section", Tmpl: "a\n  {>p}\n", Opts: part("{#marks}{.};{/marks}\n"), Want: "a\n  up;dry;\n"},
		{Name: "the lines of a loop", Tmpl: "a\n  {>p}\nb", Opts: part("{#marks}\n- {.}\n{/marks}\n"), Want: "a\n  - up\n  - dry\nb"},
		{Name: "the lines of a value stay", Tmpl: "a\n  {>p}\n", Opts: part("n: {note}\nz\n"), Want: "a\n  n: one\ntwo\n  z\n"},
		{Name: "unless indent moves them", Tmpl: "a\n  {>p}\n", Opts: part("n:\n {note|indent}\n"), Want: "a\n  n:\n   one\n   two\n"},
		{Name: "indent with a prefix", Tmpl: "a\n  {>p}\n", Opts: part("# {note|indent \"# \"}\n"), Want: "a\n  # one\n  # two\n"},
		{Name: "indentation adds up", Tmpl: "a\n  {>p}\nb", Opts: part("x\n\t{>q}\ny\n"), Want: "a\n  x\n  \tq1\n  \tq2\n  y\nb"},
		{Name: "an inner part without its own", Tmpl: "a\n  {>p}\nb", Opts: part("{>q}\n"), Want: "a\n  q1\n  q2\nb"},
		{Name: "the same part at two depths", Tmpl: "{>q}\n {>q}\n{>q}", Opts: part(""), Want: "q1\nq2\n q1\n q2\nq1\nq2\n"},
		{Name: "a table in it", Tmpl: "a\n  {>p}\n", Opts: part("{#@table}\n{#marks}\n{.} | x\n{/marks}\n{/@table}\n"), Want: "a\n  up   x\n  dry  x\n"},
		{Name: "a table in it that aligns right", Tmpl: "a\n  {>p}\n", Opts: part("{#@table r}\n{#marks}\n{.} | x\n{/marks}\n{/@table}\n"), Want: "a\n   up  x\n  dry  x\n"},
		{Name: "a table in it with a rule", Tmpl: "a\n  {>p}\n", Opts: part("{#@table}\nabc | d\n- | -\n{/@table}\n"), Want: "a\n  abc  d\n  ---  -\n"},
		{Name: "after text nothing is indented", Tmpl: "a\n  - {>q}\nb", Opts: part(""), Want: "a\n  - q1\nq2\n\nb"},
		{Name: "nor before text", Tmpl: "a\n  {>q}.", Opts: part(""), Want: "a\n  q1\nq2\n."},
		{Name: "two on a line are not alone", Tmpl: "a\n {>p}{>p}\nb", Opts: part("x"), Want: "a\n xx\nb"},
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
	RunInEveryForm(t, tree, []Case{
		{Name: "an outline", Want: "* a\n  * b\n    * c\n    * d\n  * e\n", Tmpl: `
			{#@part dir}
			* {name}
			{#.subs}
			  {>dir}
			{/.subs}
			{/@part}
			{>dir}
		`},
		{Name: "each level has its loop names", Tmpl: "{>p}", Want: "a(b(c,d),e)",
			Opts: Offering("p", "{name}{#.subs}{#@first}({/@first}{>p}{#@last}){@else},{/@last}{/.subs}")},
		{Name: "and its parent", Tmpl: "{>p}", Opts: Offering("p", "{#.subs}{@parent.name}{name} {>p}{/.subs}"), Want: "ab bc bd ae "},
		{Name: "two that use each other", Tmpl: "{>odd}", Want: "aBcdE",
			Opts: Offering("odd", "{name}{#.subs}{>even}{/.subs}", "even", "{name|upper}{#.subs}{>odd}{/.subs}")},
	})
	RunInEveryForm(t, chain(150), []Case{
		{Name: "a deep tree", Tmpl: "{>p}", Opts: Offering("p", "{name}{#.subs}{>p}{/.subs}"), Want: strings.Repeat("x", 150)},
		{Name: "through three parts for each level", Tmpl: "{>p}", Want: strings.Repeat("x", 150),
			Opts: Offering("p", "{name}{>q}", "q", "{#.subs|present}{#.subs}{>r}{/.subs}{/.subs}", "r", "{>p}")},
	})
	RunCases(t, raw(`{"subs":[{"name":"leaf"}]}`), []Case{
		{Name: "a leaf that finds its parent's list", Tmpl: "{>p}", Opts: Offering("p", "{#subs}{>p}{/subs}"), Is: inline.ErrLimit, Err: "{#.kids} in the current value only"},
		{Name: "without a way out", Tmpl: "{#@part p}{>p}{/@part}{>p}", Is: inline.ErrLimit, Err: "template:1:11: {>p}"},
		{Name: "twice at each level", Tmpl: "{#@part p}{>p}{>p}{/@part}{>p}", Is: inline.ErrLimit},
		{Name: "in a table", Tmpl: "{#@part p}{#@table}a|{>p}{/@table}{/@part}{>p}", Is: inline.ErrLimit},
	})
}

func TestMarkupIsJudgedOverAllParts(t *testing.T) {
	page := Offering("head", "<body>", "foot", "</body>")
	RunCases(t, aParcel, []Case{
		{Name: "a header opens what a footer closes", Tmpl: "{>head}{to.city}{>foot}", Opts: page, Want: "<body>Graz</body>"},
		{Name: "the template opens it", Tmpl: "<body>{>foot}", Opts: page, Want: "<body></body>"},
		{Name: "the template closes it", Tmpl: "{>head}</body>", Opts: page, Want: "<body></body>"},
		{Name: "definitions", Tmpl: "{#@part a}<body>{/@part}{#@part b}</body>{/@part}{>a}{>b}", Want: "<body></body>"},
		{Name: "a part that is not used has no say", Tmpl: "{>head}", Opts: page, Want: "<&>"},
		{Name: "nor has a comment", Tmpl: "<body>{#@comment}</body>{/@comment}", Want: "<&>"},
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
		{name: "a file", tmpl: "\n\n{>mail/a.txt}", opts: With(Files("mail/a.txt", "x\né日 "+failing)), want: at("mail/a.txt", 2, 4)},
		{name: "as written, before it was unindented", tmpl: "{>p}", opts: Offering("p", "\n\t\tx\n\t\t "+failing+"\n\t"), want: at("p", 3, 4)},
		{name: "whatever its indentation", tmpl: "x\n    {>p}", opts: Offering("p", failing), want: at("p", 1, 1)},
		{name: "the innermost part", tmpl: "{>p}", opts: Offering("p", "{>q}", "q", " "+failing), want: at("q", 1, 2)},
		{name: "the template, after a part", tmpl: "{>p}" + failing, opts: Offering("p", "\nx\ny\n"), want: at("", 1, 5)},
		{name: "a definition in the template", tmpl: "{>p}\n{#@part q}" + failing + "{/@part}", opts: Offering("p", "{>q}"), want: at("", 2, 11)},
		{name: "a definition in a part", tmpl: "{>p}{>q}", opts: Offering("p", "{#@part q}"+failing+"{/@part}"), want: at("p", 1, 11)},
		{name: "after a comment", tmpl: "{#@comment}\n\n{/@comment} " + failing, want: at("", 3, 13)},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := inline.Render(aParcel, c.tmpl, c.opts...)
			e, ok := errors.AsType[*inline.Error](err)
			require.True(t, ok, err)
			assert.Equal(t, c.want, e.Placeholder)
		})
	}
	RunCases(t, aParcel, []Case{
		{Name: "in the message", Tmpl: "{>a.txt}", Opts: With(Files("a.txt", "x\n"+failing)), Err: "a.txt:2:1: " + failing},
		{Name: "when it compiles", Tmpl: "{#nope}{>p}{/nope}", Opts: Offering("p", "x\n{#@table q}{/@table}"), Err: "p:2:1: {#@table q}"},
		{Name: "for WithMissing", Tmpl: "{a}{>p}", Want: "[:1]x[p:2]", Opts: append(Offering("p", "x{b}"),
			inline.WithMissing(func(p inline.Placeholder) (string, error) { return fmt.Sprintf("[%s:%d]", p.Part, p.Column), nil }))},
	})
}

func TestComments(t *testing.T) {
	RunCases(t, aParcel, []Case{
		{Name: "prints nothing", Tmpl: "a {#@comment}note{/@comment} b", Want: "a  b"},
		{Name: "empty", Tmpl: "a{#@comment}{/@comment}b", Want: "ab"},
		{Name: "no tag in it is read", Tmpl: "{#@comment}{nope}{#x}{>p}{body|div 0}{#@table q}{/@table}{/@comment}", Opts: With(inline.WithStrict())},
		{Name: "nor the end of a section", Tmpl: "{#to}a{#@comment}{/to}{@else}{/@comment}b{/to}", Want: "ab"},
		{Name: "nor a definition", Tmpl: "{#@comment}{#@part p}x{/@part}{/@comment}{>p}", Want: "{>p}"},
		{Name: "nor a quote", Tmpl: `{#@comment}{a|default "{/@comment}b"}`, Want: `b"}`},
		{Name: "nor another comment", Tmpl: "{#@comment}a{#@comment}b{/@comment}c{/@comment}", Want: "c{/@comment}"},
		{Name: "two", Tmpl: "{#@comment}a{/@comment}b{#@comment}c{/@comment}", Want: "b"},
		{Name: "in angle brackets", Tmpl: "<#@comment>{/@comment}</@comment>x", Want: "x"},
		{Name: "in long delimiters", Tmpl: "<% #@comment %>a<% /@comment %>x", Opts: With(inline.WithDelims("<%", "%>")), Want: "x"},
		{Name: "in a table", Tmpl: "{#@table}\na{#@comment}|{/@comment} | b\n{#@comment}long | row{/@comment}\ncc | d\n{/@table}", Want: "a   b\ncc  d\n"},

		{Name: "it takes the lines that it fills", Tmpl: "a\n  {#@comment}\n  x\n  {/@comment}\nb", Want: "a\nb"},
		{Name: "also one line", Tmpl: "a\n\t{#@comment}x{/@comment} \r\nb", Want: "a\nb"},
		{Name: "the first and the last", Tmpl: "{#@comment}x{/@comment}\na\n{#@comment}x\ny{/@comment}", Want: "a\n"},
		{Name: "after text the line stays", Tmpl: "a {#@comment}x\ny{/@comment}\nb", Want: "a \nb"},
		{Name: "before text the line stays", Tmpl: "a\n {#@comment}x\n{/@comment}b", Want: "a\n b"},

		{Name: "never closed", Tmpl: "{#@comment}{to.city}", Want: "{#@comment}Graz"},
		{Name: "never closed, under strict", Tmpl: "{#@comment}x", Opts: With(inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "what is nearly one is text", Tmpl: "{@comment} {^@comment} {/@comment}", Opts: With(inline.WithStrict()), Want: "{@comment} {^@comment} {/@comment}"},
	})
}
