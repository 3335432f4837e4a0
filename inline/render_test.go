package inline_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func TestOptions(t *testing.T) {
	mark := inline.WithMissing(func(p inline.Placeholder) (string, error) {
		return fmt.Sprintf("<%s %s %d:%d>", p.Text, p.Path, p.Line, p.Column), nil
	})
	fail := inline.WithMissing(func(inline.Placeholder) (string, error) { return "", errBroken })
	vars := inline.WithVars(obj{"a": "var", "v": obj{"k": 1}, "odd key": 2, "id": "var"})
	same := func(v any, _ ...string) (any, error) { return v, nil }
	RunCases(t, obj{"a": "root", "user": stamp{ID: 5}}, []Case{
		{Name: "missing: its text is as it is", Tmpl: "\n\t\té {x.y|upper}", Opts: With(mark, inline.WithEscape(inline.EscapeHTML)), Want: "é <{x.y|upper} x.y 2:5>"},
		{Name: "missing: an unclosed section", Tmpl: "{#a}", Opts: With(mark), Want: "<{#a} a 1:1>"},
		{Name: "missing: an error", Tmpl: "{a}{x}", Opts: With(fail), Err: "template:1:4: {x}: broken", Is: errBroken},
		{Name: "the later option wins", Tmpl: "{x}", Opts: With(fail, inline.WithStrict()), Is: inline.ErrMissing},
		{Name: "null is not missing", Data: obj{"a": nil}, Tmpl: "{a}", Opts: With(inline.WithStrict()), Want: ""},

		{Name: "vars win over the root", Tmpl: `{a} {v.k} {."odd key"}`, Opts: With(vars), Want: "var 1 2"},
		{Name: "also a struct's", Data: stamp{ID: 5}, Tmpl: "{id}", Opts: With(vars), Want: "var"},
		{Name: "but not over a section", Tmpl: "{#user}{id} {a}{/user}", Opts: With(vars), Want: "5 var"},
		{Name: "nor for a leading separator", Tmpl: "{.a}", Opts: With(vars), Want: "root"},
		{Name: "vars add up", Tmpl: "{a}{b}", Opts: With(vars, inline.WithVars(obj{"b": 1})), Want: "var1"},

		{Name: "a nil option", Tmpl: "{a}", Opts: With(nil), Want: "root"},
		{Name: "an empty separator", Opts: With(inline.WithSeparator("")), Err: "the separator is empty"},
		{Name: "an empty delimiter", Opts: With(inline.WithDelims("{", "")), Err: "a delimiter is empty"},
		{Name: "an unknown escape", Opts: With(inline.WithEscape(99)), Err: "there is no Escape 99"},
		{Name: "a negative limit", Opts: With(inline.WithLimit(-1)), Err: "negative"},
		{Name: "no function for missing", Opts: With(inline.WithMissing(nil)), Err: "is nil"},
		{Name: "no function for a filter", Opts: With(inline.WithFilter("f", nil)), Err: "is nil"},
		{Name: "a filter without a name", Opts: With(inline.WithFilter("", same)), Err: "cannot be named"},
		{Name: "a filter that no tag can spell", Opts: With(inline.WithFilter("a b", same)), Err: "cannot be named"},
	})
}

func TestOneShotCallsShareNoOptions(t *testing.T) {
	const tmpl = " {value} [count]"
	for range 2 {
		assert.Equal(t, "by value [count]", inline.MustRender(machine{}, tmpl))
		assert.Equal(t, "{value} [count]", inline.MustRender(machine{}, tmpl, inline.WithMethods(false)))
		assert.Equal(t, " {value} 0", inline.MustRender(machine{}, tmpl, inline.WithDelims("[", "]"), NoUnindent()))
	}
}

func TestATemplateIsImmutable(t *testing.T) {
	vars := obj{"a": 1}
	tmpl := inline.MustCompile("{a}", inline.WithVars(vars))
	vars["a"], tmpl.Paths()[0] = 2, "changed"
	got, err := tmpl.Render(nil)
	require.NoError(t, err)
	assert.Equal(t, "1", got)
	assert.Equal(t, []string{"a"}, tmpl.Paths())
}

func TestPaths(t *testing.T) {
	tmpl := inline.MustCompile(`{b|upper} <a."x y"> {b} {#@table}{#rows}{.}{@index}{/rows}{/@table} {c|literal} <p></p> {d d}`)
	assert.Equal(t, []string{"b", `a."x y"`, "rows", "."}, tmpl.Paths())
}

func TestMustPanicsWithTheError(t *testing.T) {
	assert.PanicsWithError(t, "the separator is empty", func() { inline.MustCompile("", inline.WithSeparator("")) })
	assert.PanicsWithError(t, "template:1:1: {a}: missing", func() { inline.MustRender(nil, "{a}", inline.WithStrict()) })
}

func TestATemplateThatWasNotCompiled(t *testing.T) {
	for _, tmpl := range []*inline.Template{nil, {}} {
		_, err := tmpl.Render(nil)
		require.ErrorContains(t, err, "did not come from Compile")
		require.ErrorContains(t, inline.Check[int](tmpl), "did not come from Compile")
		assert.Empty(t, tmpl.Paths())
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestExecuteReportsTheWriter(t *testing.T) {
	tmpl := inline.MustCompile("text")
	require.ErrorIs(t, tmpl.Execute(writerFunc(func([]byte) (int, error) { return 0, errBroken }), nil), errBroken)
	require.ErrorIs(t, tmpl.Execute(writerFunc(func([]byte) (int, error) { return 1, nil }), nil), io.ErrShortWrite)
}

func TestErrors(t *testing.T) {
	strict := With(inline.WithStrict())
	data := obj{"user": account{}, "colour": "red", "items": raw(`[{"quantity":1},{"quantity":2}]`), "none": nil}
	RunCases(t, data, []Case{
		{Name: "positions are in characters, before unindent", Tmpl: "\r\n\t\ta\r\n\t\t日本 {x}", Opts: strict, Err: "template:3:6: {x}: missing"},
		{Name: "a near key in a map", Tmpl: "{color}", Opts: strict, Err: `missing; did you mean "colour"?`},
		{Name: "in a struct", Tmpl: "{user.frist_name}", Opts: strict, Err: `did you mean "FirstName"?`},
		{Name: "in raw JSON", Tmpl: "{#items}{quantiy}{/items}", Opts: strict, Err: `did you mean "quantity"?`},
		{Name: "in an outer scope", Tmpl: "{#items}{Colour}{/items}", Opts: strict, Err: `did you mean "colour"?`},
		{Name: "in the middle of a path", Tmpl: "{usr.id}", Opts: strict, Err: `there is no "usr"; did you mean "user"?`},
		{Name: "null on the way", Tmpl: "{none.a}", Opts: strict, Err: `missing: "none" is null`},
	})
}

func TestStrictListsEachPlaceholderOnce(t *testing.T) {
	_, err := inline.Render(obj{"rows": Indexes(3), "user": account{}}, "{#rows}{a}{/rows}\n{user.passwrd} {a}", inline.WithStrict())
	require.EqualError(t, err, "template:1:8: {a}: missing\ntemplate:2:1: {user.passwrd}: missing")
	first, ok := errors.AsType[*inline.Error](err)
	require.True(t, ok)
	assert.Equal(t, inline.Placeholder{Text: "{a}", Path: "a", Line: 1, Column: 8}, first.Placeholder)
}

func TestNoErrorQuotesAValue(t *testing.T) {
	const secret = "8675309"
	for name, value := range (obj{
		"string": "x" + secret, "fraction": 8675309.5, "huge": raw(secret + "e99999"), "list": list{secret},
		"map": obj{"k": secret}, "broken JSON": raw(`{"k":x` + secret + `}`), "NUL": secret + "\x00",
	}) {
		t.Run(name, func(t *testing.T) {
			for _, tag := range []string{"v.0.a", "v|%d", "v|%t", "v|date 2006", "v|join ,|%d", "v|entries|%f", "v|nope", "v|shell|%d"} {
				_, err := inline.Render(obj{"v": value}, "{"+tag+"}", inline.WithStrict())
				assert.NotContains(t, Message(err), secret, tag)
			}
			_, err := inline.Render(obj{"v": value}, "{v.z}", inline.WithStrict())
			require.Error(t, err)
			assert.NotContains(t, err.Error(), secret)
		})
	}
}

func TestOneTemplateServesManyGoroutinesAndTypes(t *testing.T) {
	const source = "{id|%03d} {#@table}{id} | {created|upper}{/@table}"
	tmpl := inline.MustCompile(source)
	var group sync.WaitGroup
	for g := range 8 {
		group.Go(func() {
			for i := range 300 {
				forms := list{
					stamp{i, "x"}, &article{stamp{-1, "x"}, i}, obj{"id": i, "created": "x"},
					raw(fmt.Sprintf(`{"created":"x","id":%d}`, i)), map[string]string{"id": strconv.Itoa(i), "created": "x"},
				}
				data, want := forms[(g+i)%len(forms)], fmt.Sprintf("%03d %[1]d  X", i)
				got, err := tmpl.Render(data)
				assert.Equal(t, want, got, err)
				tail := strings.Repeat(".", i)
				assert.Equal(t, want+tail, inline.MustRender(data, source+tail))
				assert.NoError(t, inline.Check[stamp](tmpl))
			}
		})
	}
	group.Wait()
}

type nested struct{ Name string }

func (n nested) String() string { return inline.MustRender(n, "[{name|upper}]") }

func TestAMethodMayRender(t *testing.T) {
	assert.Equal(t, "a[B] [C] ", inline.MustRender(list{nested{"b"}, nested{"c"}}, "a{#.}{.|%-4s}{/.}"))
}

type quitter struct{}

func (quitter) Quit() int {
	runtime.Goexit()
	return 0
}

func (quitter) Size() (int, error) { return 0, (*fs.PathError)(nil) }

func TestARenderThatNeverEndsLeavesNothingBehind(t *testing.T) {
	for range 20 {
		var group sync.WaitGroup
		group.Go(func() { inline.MustRender(obj{"u": obj{"q": quitter{}}}, "{#@table}{#u}{q.quit}{/u}{/@table}") })
		group.Wait()
		require.Equal(t, "a | 1", inline.MustRender(1, "a | {.}"))
	}
}

func TestAnErrorThatIsANilPointerIsNotLookedInto(t *testing.T) {
	for _, filter := range []string{"sum", "sort", "map"} {
		_, err := inline.Render([]quitter{{}}, "{.|"+filter+" size}")
		require.ErrorContains(t, err, "method Size")
	}
}

func TestABufferIsTextWhateverItSpells(t *testing.T) {
	assert.Equal(t, "yes 30", inline.MustRender(bytes.NewBufferString("0"), "{#.}yes{/.} {.|%x}"))
}
