package inline_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

type letter struct {
	To    string
	Sent  time.Time
	Wait  time.Duration
	Notes map[string]string
}

func TestCompileFor(t *testing.T) {
	blank := inline.WithMissing(func(inline.Placeholder) (string, error) { return "-", nil })
	for _, c := range []struct {
		name, tmpl, want, compileErr, renderErr string
		opts                                    []inline.Option
	}{
		{name: "a sound template", tmpl: "Dear {to}", want: "Dear Ada"},
		{name: "a typo", tmpl: "{#snet}x{/snet}", compileErr: `did you mean "Sent"?`},
		{name: "an option that cannot work", opts: With(inline.WithSeparator("")), compileErr: "separator"},
		{name: "it is strict", tmpl: "{notes.x}", renderErr: "missing"},
		{name: "unless an option says otherwise", tmpl: "{notes.x}", opts: With(blank), want: "-"},
		{name: "a doubt does not fail it", tmpl: "{len notes}", want: "{len notes}"},
		{name: "a method with arguments", tmpl: "{sent.add_date}", compileErr: "the method AddDate takes arguments, which a path cannot give; offer a function with WithFuncs"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl, err := inline.CompileFor[letter](c.tmpl, c.opts...)
			if c.compileErr != "" {
				require.ErrorContains(t, err, c.compileErr)
				assert.PanicsWithError(t, err.Error(), func() { inline.MustCompileFor[letter](c.tmpl, c.opts...) })
				return
			}
			require.NoError(t, err)
			data := letter{To: "Ada"}
			got, err := tmpl.Render(data)
			assert.Equal(t, c.renderErr != "", err != nil)
			assert.Contains(t, Message(err), c.renderErr)
			appended, _ := tmpl.Append(nil, data)
			var executed, streamed strings.Builder
			assert.Equal(t, Message(err), Message(tmpl.Execute(&executed, data)))
			assert.Equal(t, Message(err), Message(tmpl.Stream(&streamed, data)))
			assert.Equal(t, []string{c.want}, slices.Compact([]string{got, string(appended), executed.String(), streamed.String()}))
		})
	}
	tmpl := inline.MustCompileFor[*letter]("{to} {len notes}")
	assert.Equal(t, []string{"to"}, tmpl.Paths())
	assert.Len(t, tmpl.Warnings(new(letter)), 1)
	_, err := (*inline.TemplateFor[letter])(nil).Render(letter{})
	assert.ErrorContains(t, err, "did not come from Compile")
}

func TestAMethodWithArgumentsIsExplained(t *testing.T) {
	strict := With(inline.WithStrict())
	RunCases(t, letter{}, []Case{
		{Name: "it stays missing", Tmpl: "{sent.format}", Want: "{sent.format}"},
		{Name: "at the end of a path", Tmpl: "{sent.format}", Opts: strict, Err: "WithFuncs", Is: inline.ErrMissing},
		{Name: "in a section", Tmpl: "{#sent}{format}{/sent}", Opts: strict, Err: "WithFuncs", Is: inline.ErrMissing},
		{Name: "of a scalar", Tmpl: "{wait.truncate}", Err: "WithFuncs", Is: inline.ErrScalar},
	})
}
