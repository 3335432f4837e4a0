package inline_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

func FuzzTemplate(f *testing.F) {
	for _, seed := range []string{
		`<a.b.0> {."s"} <p>{s|upper|%-5s}</p>`, "\n\t{#l}\n\t{@number}{^@last},{/@last}\n\t{/l}\n\t",
		"{#@table rc \" | \"}\n- | =\n{#a|entries}{key} | {value|json}\n{/a}{/@table}",
		`{n|%,.2f} {n|date "2006"} {x|default 1|csv} {l|join ", "|trunc 3} {l|last|len} {s|indent|shell|url|html|literal}`,
		"{#n|lt {a.b.0}}\n{s|default {@root.n}}\n{@else}\n<l|contains <s>>{/n}{^s|present}{@else}{s|ne 1}{/s}",
		`{#l}{#.}{@parent.@number}{@parent.@parent.s}{^@parent.@last},{/@parent.@last}{/.}{/l}`,
		`{#r|where v ge {n}|sort "k" desc|group k}{key|title}={value|sum v|bytes si}{/r}{r|map t.0|reverse|take 2|first}`,
		`{s|base64|unbase64|replace | {n}|split ""|json|fromjson|xml|md} {r|map t.0|sort|first|zone UTC|date RFC3339}`,
		`{r|sum {v|mul {n|add {l|len}}}|div 3|round 2} {r|map {k|upper|%q}|join {s|get 0}} {r|max v} {r|avg v} {r|min {t|first}}`,
		`{#n|gt 0}a{@else s|starts x|or {l|not} {a|and {z}}}b{@else r|where {k|ends b}}{v|plural x y}{@else}{z|required no}{/n}`,
		`{r.0.t.0|add 36h|sub {r.0.t.0}|round 1m|mul 2} {a|get {r.0.k}|get 0|number ,} {r.1.v|fromdate 2}`,
		"{#@part t}\n- {.|len}\n{#.|first}\n  {>t}\n{/.}\n{/@part}\n{#@comment}{#l}{/@comment}\n{>t}{>u}",
		"{#@table rl}\n{#r}\n{k} | {s|replace | \" a \"|wrap 2}\n{/r}\n{/@table}\n # {s|indent \"# \"}",
	} {
		f.Add(seed, "", ".", "", "")
	}
	f.Add("<s>\n{#l}\n\t{>p}\n{/l}", "\n  {.}{^@last},{/@last}\n  {#.0}{>p}{/.0}</s>", ".", "", "")
	f.Add("{#@part q}{k} | {v|add {@index}}{/@part}{#@table}{>p}{/@table}", "{#r}\n {>q}\n{/r}{#@part q}{/@part}", ".", "", "")
	f.Add("{{#z}}{{ @else n|lt {{ l|len }} }}{{> p }}{{/z}}", "{{ #@comment }}{{ /@comment }}{{ a/b|sum {{ /|sub 1 }} }}", "/", "{{", "}}")
	f.Add("{{ a/b/0 }} {{#l}}{{/}}{{/l}} {{/s}}", "", "/", "{{", "}}")
	f.Add("%s|replace %s% %n%% %#r|sum v|gt %n%%a%@else%b%/r%", "", "::", "%", "%")
	f.Add("@@ x|default @@ s @@ @@ @@ r|map t.0 @@", "", ".", "@@", "@@")
	text := raw(`{"a":{"b":[1.50,null]},"l":["x",{"s":true},[2]],"n":-1234.5,` +
		`"r":[{"k":"b","t":["2026-03-14 09:30"],"v":2.50},{"k":"a","v":"7"},{"k":"b","v":null}],"s":"é\n日|<"}`)
	decoded := Decode(f, text)

	f.Fuzz(func(t *testing.T, source, part, sep, open, close string) {
		if strings.Contains(source+part, "ago") {
			t.Skip("the result may change from one render to the next")
		}
		opts := With(inline.WithSeparator(sep), inline.WithLimit(1<<16))
		if open != "" {
			opts = append(opts, inline.WithDelims(open, close))
		}
		if part != "" {
			opts = append(opts, inline.WithPart("p", part))
		}
		sources := map[string]string{"": source, "p": part}
		got, err := inline.Render(text, source, opts...)
		tmpl, compileErr := inline.Compile(source, opts...)
		if compileErr != nil {
			require.Equal(t, compileErr, err)
			if _, optionErr := inline.Compile("", opts...); optionErr == nil {
				requirePlaced(t, sources, err)
			}
			return
		}
		require.LessOrEqual(t, len(got), 1<<16)

		compiled, compiledErr := tmpl.Render(text)
		require.Equal(t, got, compiled)
		require.Equal(t, Message(err), Message(compiledErr))
		fromMaps, mapsErr := tmpl.Render(decoded)
		require.Equal(t, got, fromMaps)
		require.Equal(t, err == nil, mapsErr == nil)

		var streamed strings.Builder
		require.Equal(t, Message(err), Message(tmpl.Stream(&streamed, text)))
		if err == nil {
			require.Equal(t, got, streamed.String())
		}
		for _, warning := range tmpl.Warnings(text) {
			requirePlaced(t, sources, warning)
		}
		for _, path := range tmpl.Paths() {
			require.True(t, strings.Contains(source, path) || strings.Contains(part, path) || strings.Contains(path, "\n"), path)
		}

		_, strictErr := inline.Render(text, source, append(opts, inline.WithStrict())...)
		for _, err := range []error{err, strictErr, inline.Check[shop](tmpl), inline.Check[[]crate](tmpl)} {
			requirePlaced(t, sources, err)
		}

		// No path resolves in a Result that found nothing. These words work even so.
		needNoData := []string{"#", "^", "default", "present", "literal", "not", "and", "or", "required"}
		if part == "" && !slices.ContainsFunc(needNoData, func(word string) bool { return strings.Contains(source, word) }) {
			same, err := inline.Render(gjson.Result{}, source, append(opts, NoUnindent(), inline.WithLimit(len(source)))...)
			require.NoError(t, err)
			require.Equal(t, source, same)
		}
	})
}

// requirePlaced holds an error to point at its placeholder in the template or the part as written.
func requirePlaced(t *testing.T, sources map[string]string, err error) {
	if err == nil {
		return
	}
	e, ok := errors.AsType[*inline.Error](err)
	require.True(t, ok, err)
	require.Contains(t, sources, e.Part)
	source := sources[e.Part]
	if !utf8.ValidString(source) || !utf8.ValidString(e.Text) || e.Text == "" || strings.TrimSpace(e.Text) != e.Text {
		return // such delimiters can start inside a character, or in the margin
	}
	first, _, _ := strings.Cut(e.Text, "\n")
	line := []rune(strings.Split(source, "\n")[e.Line-1])
	require.True(t, strings.HasPrefix(string(line[e.Column-1:]), first), err)
}

// unindentByTheBook follows the three rules line by line.
func unindentByTheBook(s string) string {
	isBlank := func(line string) bool {
		rest := strings.TrimLeft(line, " \t")
		return rest == "" || rest == "\n" || rest == "\r\n"
	}
	lines := strings.SplitAfter(s, "\n")
	if last := len(lines) - 1; last > 0 {
		if isBlank(lines[last]) {
			lines[last] = ""
		}
		if isBlank(lines[0]) {
			lines = lines[1:]
		}
	}
	var margin []byte
	solid := slices.DeleteFunc(slices.Clone(lines), isBlank)
	for i := 0; len(solid) > 0 && (solid[0][i] == ' ' || solid[0][i] == '\t'); i++ {
		if slices.ContainsFunc(solid, func(line string) bool { return line[i] != solid[0][i] }) {
			break
		}
		margin = append(margin, solid[0][i])
	}
	for i := range lines {
		for _, c := range margin {
			var cut bool
			if lines[i], cut = strings.CutPrefix(lines[i], string(c)); !cut {
				break
			}
		}
	}
	return strings.Join(lines, "")
}

func FuzzUnindent(f *testing.F) {
	for _, seed := range []string{"\n\t\ta\n\t\n\t\t b\n\t", " \r\n  a\r\n \t\r\n   \rb", "a\n b"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) { require.Equal(t, unindentByTheBook(s), inline.Unindent(s)) })
}

func FuzzRawJSON(f *testing.F) {
	for _, seed := range []string{
		`{"a":[1,-0.5e+3,true,null],"b":{"c":"\u00e9\n\ud83d\ude00"},"a":{}}`, ` [ "\ud800\u0041", "\\", [[]], {"":0,"\u0000":1} ] `, `[1,]`, "\"\xff\"",
	} {
		f.Add([]byte(seed))
	}
	whole := inline.MustCompile("{.|json}")
	f.Fuzz(func(t *testing.T, text []byte) {
		printed, err := whole.Render(raw(append([]byte{}, text...)))
		if errors.Is(err, inline.ErrLimit) {
			require.Greater(t, len(text), 1000)
			return
		}
		require.Equal(t, json.Valid(text) && utf8.Valid(text), err == nil, err)
		if err == nil {
			want := Decode(t, text)
			require.Equal(t, want, Decode(t, []byte(printed)))
			requireEachPath(t, raw(text), "", want, 4)
			requireEachPath(t, list{raw(text)}, ".0", want, 4) // only the root has a fast path
		}
	})
}

// requireEachPath holds each path into data, down to a depth, to find what encoding/json does.
func requireEachPath(t *testing.T, data any, path string, want any, depth int) {
	tag := "{" + cmp.Or(path, ".")
	members := obj{}
	switch want := want.(type) {
	case obj:
		members = want
	case list:
		for i, element := range want {
			members[strconv.Itoa(i)] = element
		}
	case nil:
		require.Empty(t, inline.MustRender(data, tag+"}"))
		return
	default:
		require.Equal(t, fmt.Sprint(want), inline.MustRender(data, tag+"}"))
		return
	}
	require.Equal(t, strconv.Itoa(len(members)), inline.MustRender(data, tag+"|len}"))
	for key, member := range members {
		if depth > 0 {
			requireEachPath(t, data, path+"."+strconv.Quote(key), member, depth-1)
		}
	}
}
