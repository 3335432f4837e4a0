package realtypes_test

import (
	"encoding/json"
	"strings"
	"testing"
	"text/template"
	"time"

	"github.com/Masterminds/sprig/v3"
	"github.com/dustin/go-humanize"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
)

func TestAFuncMapCarriesOver(t *testing.T) {
	funcs := sprig.TxtFuncMap()
	funcs["comma"], funcs["ibytes"], funcs["ordinal"], funcs["commaf"] = humanize.Comma, humanize.IBytes, humanize.Ordinal, humanize.Commaf
	data := map[string]any{
		"name": "brass gear", "n": 1234567, "price": 1234.5, "tags": []any{"b", "a", "b"}, "size": map[string]any{"w": 3},
		"version": "1.4.0", "at": time.Date(2026, time.March, 14, 9, 30, 0, 0, time.UTC),
	}
	asJSON, err := json.Marshal(data)
	require.NoError(t, err)
	for ours, theirs := range map[string]string{
		"{name|snakecase|quote}":                           "{{.name | snakecase | quote}}",
		`{name|trimSuffix " gear"|repeat 2}`:               `{{.name | trimSuffix " gear" | repeat 2}}`,
		"{name|substr 0 5|nindent 2}":                      "{{.name | substr 0 5 | nindent 2}}",
		"{name|sha256sum}":                                 "{{.name | sha256sum}}",
		"{tags|uniq|sortAlpha|join ,}":                     `{{.tags | uniq | sortAlpha | join ","}}`,
		"{size|toJson} {size|keys|first}":                  "{{.size | toJson}} {{.size | keys | first}}",
		"{n|add1} {n|mod 10} {price|floor}":                "{{.n | add1}} {{.n | mod 10}} {{.price | floor}}",
		`{#version|semverCompare ">=1.2"}{name}{/version}`: `{{if .version | semverCompare ">=1.2"}}{{.name}}{{end}}`,
		"{tags|has a|ternary yes no}":                      `{{.tags | has "a" | ternary "yes" "no"}}`,
		"{at|dateModify 36h|unixEpoch}":                    `{{.at | dateModify "36h" | unixEpoch}}`,
		"{n|comma} {n|ordinal} {price|commaf}":             "{{.n | int64 | comma}} {{.n | ordinal}} {{.price | commaf}}",
		"{n|ibytes}":                                       "{{ibytes 1234567}}",
		"{n|sub 7}":                                        "{{sub .n 7}}",
	} {
		t.Run(ours, func(t *testing.T) {
			var want strings.Builder
			require.NoError(t, template.Must(template.New("").Funcs(funcs).Parse(theirs)).Execute(&want, data))
			assert.Equal(t, want.String(), inline.MustRender(data, ours, inline.WithFuncs(funcs)))
			assert.Equal(t, want.String(), inline.MustRender(json.RawMessage(asJSON), ours, inline.WithFuncs(funcs)))
		})
	}
	_, err = inline.Render(data, "{name|semver}", inline.WithFuncs(funcs))
	assert.ErrorContains(t, err, "filter semver: ")
}
