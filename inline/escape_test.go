package inline_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"net/url"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

func TestEscapes(t *testing.T) {
	escape := func(e inline.Escape, more ...inline.Option) []inline.Option {
		return append(more, inline.WithEscape(e))
	}
	html := escape(inline.EscapeHTML)
	same := func(v any, _ ...string) (any, error) { return v, nil }
	RunCases(t, obj{"a": "<&", "list": list{"<"}}, []Case{
		{Name: "html", Data: `<a b="c">'&é`, Tmpl: "{.|html}", Want: "&lt;a b=&quot;c&quot;&gt;&#39;&amp;é"},
		{Name: "url", Data: "aZ9-._~ /+é", Tmpl: "{.|url}", Want: "aZ9-._~%20%2F%2B%C3%A9"},
		{Name: "shell", Data: list{"a/b-c.d", "", "it's", "a=b", "~", nil}, Tmpl: "{#.}{.|shell} {/.}", Want: `a/b-c.d '' 'it'\''s' 'a=b' '~' '' `},
		{Name: "shell cannot carry NUL", Data: "a\x00", Tmpl: "{.|shell}", Err: "cannot hold a NUL"},
		{Name: "csv", Data: list{"a", "a,b", `"`, "a\nb", ""}, Tmpl: "{#.}{.|csv};{/.}", Want: "a;\"a,b\";\"\"\"\";\"a\nb\";;"},
		{Name: "csv defuses text", Data: list{"=1", "+1", "-1+2", "@a", "\ta", "\ra"}, Tmpl: "{#.}{.|csv};{/.}", Want: "'=1;'+1;'-1+2;'@a;'\ta;\"'\ra\";"},
		{Name: "csv leaves text that is just a number", Data: list{"-5.20", "-1e3", "-05"}, Tmpl: "{#.}{.|csv};{/.}", Want: "-5.20;-1e3;'-05;"},
		{Name: "csv leaves numbers", Data: raw(`-1234.5`), Tmpl: "{.|csv} {.|%,.2f|csv}", Want: `-1234.5 "-1,234.50"`},

		{Name: "values and not the template", Tmpl: "<p>{a}{list}</p>&{x}", Opts: html, Want: "<p>&lt;&amp;[&quot;&lt;&quot;]</p>&{x}"},
		{Name: "from a struct", Data: stamp{Created: "<"}, Tmpl: "{created}", Opts: html, Want: "&lt;"},
		{Name: "after the filters", Tmpl: `{a|upper|%3s}{x|default "<"}`, Opts: html, Want: " &lt;&amp;&lt;"},
		{Name: "raw anywhere exempts", Tmpl: "{a|raw}{a|raw|upper}", Opts: html, Want: "<&<&"},
		{Name: "the same escape at the end is not doubled", Tmpl: "{a|html}", Opts: html, Want: "&lt;&amp;"},
		{Name: "but is before the end", Tmpl: "{a|html|trim}", Opts: html, Want: "&amp;lt;&amp;amp;"},
		{Name: "another escape does not exempt", Tmpl: "{a|json}", Opts: html, Want: "&quot;&lt;&amp;&quot;"},
		{Name: "nor does a custom filter named raw", Tmpl: "{a|raw}", Opts: escape(inline.EscapeHTML, inline.WithFilter("raw", same)), Want: "&lt;&amp;"},
		{Name: "JSON is the inside of a string", Data: "a\"\n", Tmpl: `["{.}",{.|json}]`, Opts: escape(inline.EscapeJSON), Want: `["a\"\n","a\"\n"]`},
	})
}

// awkward draws strings that are dense in what some reader takes for syntax.
func awkward(more ...string) *rapid.Generator[string] {
	pieces := append([]string{
		"a", "é", "日", " ", "\n", "\t", `"`, "'", `\`, "`", "$(x)", "${x}", ",", ";", "&", "&amp;", "<", ">", "]]>", "=", "-",
		"+", "%", "%41", "/", "?", "#", "*", "~", "!", "|", "{a}", "<a>", "{/@table}", "\u2028",
	}, more...)
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 8), func(s []string) string { return strings.Join(s, "") })
}

func TestEscapesSurviveARealReader(t *testing.T) {
	for _, c := range []struct {
		name   string
		escape inline.Escape
		tmpl   string
		more   []string // what this format can carry and another cannot
		read   func(t *rapid.T, text string) []string
	}{
		{"json", inline.EscapeJSON, `["{.}",{.|json}]`, []string{"\x00", "\r", "\x1b"}, func(t *rapid.T, text string) (got []string) {
			require.NoError(t, json.Unmarshal([]byte(text), &got))
			return got
		}},
		{"xml", inline.EscapeHTML, `<p a='{.}'>{.}</p>`, nil, func(t *rapid.T, text string) []string {
			var p struct {
				A    string `xml:"a,attr"`
				Text string `xml:",chardata"`
			}
			require.NoError(t, xml.Unmarshal([]byte(text), &p))
			return []string{p.A, p.Text}
		}},
		{"url", inline.EscapeURL, "https://example.com/{.}?q={.}", []string{"\x00", "\xff"}, func(t *rapid.T, text string) []string {
			u, err := url.Parse(text)
			require.NoError(t, err)
			require.Equal(t, 1, strings.Count(u.EscapedPath(), "/"))
			return []string{u.Path[1:], u.Query().Get("q")}
		}},
		{"csv", inline.EscapeCSV, "{.},{.}\n", []string{"\xff", "@"}, func(t *rapid.T, text string) []string {
			rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
			require.NoError(t, err)
			require.Len(t, rows, 1)
			return rows[0]
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl := inline.MustCompile(c.tmpl, inline.WithEscape(c.escape))
			property.Check(t, func(t *rapid.T) {
				value := awkward(c.more...).Draw(t, "value")
				text, err := tmpl.Render(value)
				require.NoError(t, err)
				if c.escape == inline.EscapeCSV && strings.IndexAny(value, "=+-@\t") == 0 {
					value = "'" + value
				}
				require.Equal(t, []string{value, value}, c.read(t, text))
			})
		})
	}
}

func TestShellWordsSurviveSh(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	words := make([]string, 500)
	for i := range words {
		words[i] = awkward("\r", "\xff").Example(i)
	}
	sh := exec.CommandContext(t.Context(), "sh")
	sh.Dir = t.TempDir()
	sh.Stdin = strings.NewReader(inline.MustRender(words, `printf '%s\0'{#.} {.}{/.}`, inline.WithEscape(inline.EscapeShell)))
	out, err := sh.Output()
	require.NoError(t, err)
	assert.Equal(t, strings.Join(words, "\x00")+"\x00", string(out))
}

func TestNoValueOpensACellOrARow(t *testing.T) {
	tmpl := inline.MustCompile("{#@table l ¦}{#.}[{.}] | {.} | end\n{/.}{/@table}")
	property.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(awkward("\x00", "\x1f", "\r", "\r\n", "\x1b[", "\xff", "\v", "\u0085"), 1, 4).Draw(t, "values")
		text, err := tmpl.Render(values)
		require.NoError(t, err)
		rows := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
		require.Len(t, rows, len(values))
		for i, row := range rows {
			cells := strings.Split(row, "¦")
			require.Len(t, cells, 3)
			require.Equal(t, strings.Fields(values[i]), strings.Fields(cells[1]))
			require.NotContains(t, row, "\r")
		}
	})
}
