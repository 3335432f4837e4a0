package main

import (
	"strings"

	"github.com/render/render/cmd/render/internal/cli"
	"github.com/render/render/cmd/render/internal/input"
	"github.com/render/render/internal/lang/filter"
)

// describe returns the one description of the command, with flags that set the fields of o.
// The flag set, the help, the completions and the man page are all made from it.
func describe(o *options) cli.Command {
	return cli.Command{
		Name:    "render",
		Summary: "fill a template from JSON, YAML, TOML, CSV or .env",
		Examples: []string{
			`echo '{"user":{"name":"Ada"}}' | render 'Hello, {user.name}!'`,
			`render '{status} {headers."content-type"}' responses.jsonl`,
			`render -e items --table=lr '{name} | {price|%,.2f}' order.json`,
			`render --env --strict -f app.conf.tmpl -o app.conf settings.json`,
			`render -m -f app.conf.tmpl defaults.yaml prod.toml --set db.port=5433`,
			`render -s '{#.|group region}{key}: {value|sum amount}\n{/.}' sales.csv`,
		},
		Usage: []string{"[flags] TEMPLATE [FILE...]", "-f FILE [flags] [FILE...]"},
		About: "Fills the template from each record in the FILEs or stdin; gzip is unpacked.",
		Groups: []cli.Group{
			{Title: "Template", Flags: []cli.Flag{
				{Name: "file", Short: "f", Value: "FILE", IsFile: true, Into: cli.String(&o.file),
					Help: "take the template from FILE, byte for byte (- is stdin)"},
				{Name: "parts", Value: "DIR", IsFile: true, Into: cli.String(&o.parts),
					Help: "offer each file in DIR as a part: {>mail/header.txt}"},
				{Name: "sep", Value: "SEP", Into: cli.String(&o.style.Sep),
					Help: "what joins the keys of a path (default .)"},
				{Name: "delims", Value: "'L R'", Into: cli.String(&o.raw.delims),
					Help: "one pair of delimiters, in place of both {} and <>"},
				{Name: "unindent", ShowFalse: true, Into: cli.Bool(&o.unindent),
					Help: "remove its margin (default: on, but off with -f)"},
				{Name: "missing", Value: "MODE", Choices: []string{"keep", "empty", "error"}, Into: cli.String(&o.missing),
					Help: "(default: keep, and warn once)"},
				{Name: "strict", Into: cli.Bool(&o.raw.strict),
					Help: "the same as --missing error"},
				{Name: "list", Into: cli.Bool(&o.list),
					Help: "print the template's paths, and read no data"},
			}},
			{Title: "Data", Flags: []cli.Flag{
				{Name: "format", Value: "FORMAT", Choices: input.FormatNames(),
					Into: cli.String(&o.format), Help: "(default: by name)"},
				{Name: "no-header", Into: cli.Bool(&o.noHeader),
					Help: "each row of CSV or TSV is a list: {0}, {1} and so on"},
				{Name: "skip-lines", Value: "N", Into: cli.Int(&o.skipLines),
					Help: "drop the first N lines of each CSV or TSV file"},
				{Name: "each", Short: "e", Value: "PATH", Into: cli.String(&o.each),
					Help: "render each element of that list (. is the record)"},
				{Name: "where", Value: "'PATH|TEST'", Into: cli.Strings(&o.where),
					Help: "render only the records that pass; may be repeated"},
				{Name: "slurp", Short: "s", Into: cli.Bool(&o.slurp),
					Help: "gather all values into one list"},
				{Name: "merge", Short: "m", Into: cli.Bool(&o.merge),
					Help: "merge all records into one map; the later wins"},
				{Name: "null-input", Short: "n", Into: cli.Bool(&o.noInput),
					Help: "read no data"},
				{Name: "set", Value: "KEY=VALUE", Into: cli.Strings(&o.raw.set),
					Help: "a string that wins over the data's key; may be repeated"},
				{Name: "env", Into: cli.Bool(&o.env),
					Help: "offer the environment as {env.NAME}"},
				{Name: "bare-env", Into: cli.Bool(&o.bareEnv),
					Help: "offer the environment as {NAME}, below the data's keys"},
				{Name: "encoding", Value: "NAME", Into: cli.String(&o.raw.encoding),
					Help: "of files that are neither UTF-8 nor marked UTF-16"},
				{Name: "keep-going", Short: "k", Into: cli.Bool(&o.keepGoing),
					Help: "report a bad record, go on, and exit 1 at the end"},
				{Name: "pass-through", Into: cli.Bool(&o.passThrough),
					Help: "copy each line that is no JSON object to the output"},
			}},
			{Title: "Output", Flags: []cli.Flag{
				{Name: "output", Short: "o", Value: "FILE", IsFile: true, Into: cli.String(&o.output),
					Help: "replace FILE, atomically and only on success"},
				{Name: "output-each", Short: "O", Value: "NAME", IsFile: true, Into: cli.String(&o.outputEach),
					Help: "write each result to its own file, as in 'out/{id}.txt'"},
				{Name: "table", Value: "ALIGN", Implied: "l", Into: cli.String(&o.table),
					Help: "line up all results at each |; ALIGN is like lrc"},
				{Name: "escape", Value: "KIND", Choices: escapeNames(), Into: cli.String(&o.escapeName),
					Help: "(default: by file name)"},
				{Name: "no-newline", Into: cli.Bool(&o.noNewline),
					Help: "add no line break after a result"},
				{Name: "limit", Value: "BYTES", Into: cli.Int(&o.limit),
					Help: "the most that one render may produce (default 256 MiB)"},
				{Name: "quiet", Short: "q", Into: cli.Bool(&o.quiet),
					Help: "print no warnings and no progress"},
			}},
			{Title: "Fill", Flags: []cli.Flag{
				{Name: "fill", Into: cli.Bool(&o.fill),
					Help: "the template is a JSON tree of indices into the data"},
				{Name: "marker", Value: "TEMPLATE", MayBeEmpty: true, Into: cli.String(&o.marker),
					Help: "stands in for a missing payload, with the index as {.}"},
			}},
			{Flags: []cli.Flag{
				{Name: "help", Short: "h", Into: cli.Bool(&o.help),
					Help: "print examples and flags"},
				{Name: "version", Into: cli.Bool(&o.version),
					Help: "print the version"},
				{Name: "man", Into: cli.Bool(&o.man),
					Help: "print the man page"},
				{Name: "completion", Value: "SHELL", Choices: cli.Shells(), Into: cli.String(&o.completion),
					Help: "(prints that shell's completion script)"},
			}},
		},
		Footer: []cli.Note{
			{Title: "Tags", Text: tagList},
			{Title: "Filters", Text: filterList()},
			{Title: "Exit", Text: "0 on success, 1 for bad data, a failed render or I/O, 2 for wrong usage."},
		},
	}
}

const tagList = `{a.b.0|FILTER ARG}  {n|lt {l|len}}  {items|sum {qty|mul {price}}}
{#a}...{@else b|gt 1}...{@else}...{/a}  {^a}...{/a}  {#@table}...{/@table}
{>NAME}  {#@part NAME}...{/@part}  {#@comment}...{/@comment}
{@let NAME = a|FILTER}  {#@let NAME}...{/@let}  {@-} joins two lines
{@record.number}, and also .index .first .last .file .line`

// filterList names the filters in lines that fit the help.
func filterList() string {
	const width = 70
	lines := []string{"%-20s %,.2f"}
	for _, name := range filter.Names() {
		if last := &lines[len(lines)-1]; len(*last)+len(name) < width {
			*last += " " + name
		} else {
			lines = append(lines, name)
		}
	}
	return strings.Join(lines, "\n")
}
