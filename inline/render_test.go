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
)

func TestOptions(t *testing.T) {
	mark := inline.WithMissing(func(p inline.Placeholder) (string, error) {
		return fmt.Sprintf("<%s %s %d:%d>", p.Text, p.Path, p.Line, p.Column), nil
	})
	fail := inline.WithMissing(func(inline.Placeholder) (string, error) { return "", errBroken })
	vars := inline.WithVars(obj{"a": "var", "v": obj{"k": 1}, "odd key": 2, "id": "var"})
	same := func(v any, _ ...string) (any, error) { return v, nil }
	runCases(t, obj{"a": "root", "user": stamp{ID: 5}}, []renderCase{
		{name: "missing: its text is as it is", tmpl: "\n\t\té {x.y|upper}", opts: with(mark, inline.WithEscape(inline.EscapeHTML)), want: "é <{x.y|upper} x.y 2:5>"},
		{name: "missing: an unclosed section", tmpl: "{#a}", opts: with(mark), want: "<{#a} a 1:1>"},
		{name: "missing: an error", tmpl: "{a}{x}", opts: with(fail), err: "template:1:4: {x}: broken", is: errBroken},
		{name: "the later option wins", tmpl: "{x}", opts: with(fail, inline.WithStrict()), is: inline.ErrMissing},
		{name: "null is not missing", data: obj{"a": nil}, tmpl: "{a}", opts: with(inline.WithStrict()), want: ""},

		{name: "vars win over the root", tmpl: `{a} {v.k} {."odd key"}`, opts: with(vars), want: "var 1 2"},
		{name: "also a struct's", data: stamp{ID: 5}, tmpl: "{id}", opts: with(vars), want: "var"},
		{name: "but not over a section", tmpl: "{#user}{id} {a}{/user}", opts: with(vars), want: "5 var"},
		{name: "nor for a leading separator", tmpl: "{.a}", opts: with(vars), want: "root"},
		{name: "vars add up", tmpl: "{a}{b}", opts: with(vars, inline.WithVars(obj{"b": 1})), want: "var1"},

		{name: "a nil option", tmpl: "{a}", opts: with(nil), want: "root"},
		{name: "an empty separator", opts: with(inline.WithSeparator("")), err: "the separator is empty"},
		{name: "an empty delimiter", opts: with(inline.WithDelims("{", "")), err: "a delimiter is empty"},
		{name: "an unknown escape", opts: with(inline.WithEscape(99)), err: "there is no Escape 99"},
		{name: "a negative limit", opts: with(inline.WithLimit(-1)), err: "negative"},
		{name: "no function for missing", opts: with(inline.WithMissing(nil)), err: "is nil"},
		{name: "no function for a filter", opts: with(inline.WithFilter("f", nil)), err: "is nil"},
		{name: "a filter without a name", opts: with(inline.WithFilter("", same)), err: "cannot be named"},
		{name: "a filter that no tag can spell", opts: with(inline.WithFilter("a b", same)), err: "cannot be named"},
	})
}

func TestOneShotCallsShareNoOptions(t *testing.T) {
	const tmpl = " {value} [count]"
	for range 2 {
		assert.Equal(t, "by value [count]", inline.MustRender(machine{}, tmpl))
		assert.Equal(t, "{value} [count]", inline.MustRender(machine{}, tmpl, inline.WithMethods(false)))
		assert.Equal(t, " {value} 0", inline.MustRender(machine{}, tmpl, inline.WithDelims("[", "]"), noUnindent()))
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
	strict := with(inline.WithStrict())
	data := obj{"user": account{}, "colour": "red", "items": raw(`[{"quantity":1},{"quantity":2}]`), "none": nil}
	runCases(t, data, []renderCase{
		{name: "positions are in characters, before unindent", tmpl: "\r\n\t\ta\r\n\t\t日本 {x}", opts: strict, err: "template:3:6: {x}: missing"},
		{name: "a near key in a map", tmpl: "{color}", opts: strict, err: `missing; did you mean "colour"?`},
		{name: "in a struct", tmpl: "{user.frist_name}", opts: strict, err: `did you mean "FirstName"?`},
		{name: "in raw JSON", tmpl: "{#items}{quantiy}{/items}", opts: strict, err: `did you mean "quantity"?`},
		{name: "in an outer scope", tmpl: "{#items}{Colour}{/items}", opts: strict, err: `did you mean "colour"?`},
		{name: "in the middle of a path", tmpl: "{usr.id}", opts: strict, err: `there is no "usr"; did you mean "user"?`},
		{name: "null on the way", tmpl: "{none.a}", opts: strict, err: `missing: "none" is null`},
	})
}

func TestStrictListsEachPlaceholderOnce(t *testing.T) {
	_, err := inline.Render(obj{"rows": indexes(3), "user": account{}}, "{#rows}{a}{/rows}\n{user.passwrd} {a}", inline.WithStrict())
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
				assert.NotContains(t, message(err), secret, tag)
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
