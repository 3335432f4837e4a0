package main

import (
	"cmp"
	_ "embed"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/render/render/cmd/render/internal/charset"
	"github.com/render/render/inline"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/syntax"
)

//go:embed help.txt
var help string

// options is the command line, checked.
type options struct {
	template, file, output, each, marker, missing string
	inputs                                        []string

	style      syntax.Style
	escape     inline.Escape
	escapeName string
	encoding   *charset.Encoding
	set        map[string]string
	limit      int

	slurp, noInput, env, unindent, noNewline, keepGoing, list, fill, help, version bool
	hasMarker, noWarnings                                                          bool
}

// rawFlags are the flags that options holds in another form.
type rawFlags struct {
	delims, escape, encoding string
	set                      []string
	strict                   bool
}

func newFlagSet(o *options, raw *rawFlags) *pflag.FlagSet {
	fs := pflag.NewFlagSet("render", pflag.ContinueOnError)
	fs.SetOutput(io.Discard)
	// help.txt describes the flags, grouped as pflag cannot.
	fs.StringVarP(&o.file, "file", "f", "", "")
	fs.StringVar(&o.style.Sep, "sep", ".", "")
	fs.StringVar(&raw.delims, "delims", "", "")
	fs.BoolVar(&o.unindent, "unindent", false, "")
	fs.StringVar(&o.missing, "missing", "", "")
	fs.BoolVar(&raw.strict, "strict", false, "")
	fs.BoolVar(&o.list, "list", false, "")
	fs.StringVarP(&o.each, "each", "e", "", "")
	fs.BoolVarP(&o.slurp, "slurp", "s", false, "")
	fs.BoolVarP(&o.noInput, "null-input", "n", false, "")
	fs.StringArrayVar(&raw.set, "set", nil, "")
	fs.BoolVar(&o.env, "env", false, "")
	fs.StringVar(&raw.encoding, "encoding", "", "")
	fs.BoolVarP(&o.keepGoing, "keep-going", "k", false, "")
	fs.StringVarP(&o.output, "output", "o", "", "")
	fs.StringVar(&raw.escape, "escape", "", "")
	fs.BoolVar(&o.noNewline, "no-newline", false, "")
	fs.IntVar(&o.limit, "limit", limit.Output, "")
	fs.BoolVarP(&o.noWarnings, "quiet", "q", false, "")
	fs.BoolVar(&o.fill, "fill", false, "")
	fs.StringVar(&o.marker, "marker", "", "")
	fs.BoolVarP(&o.help, "help", "h", false, "")
	fs.BoolVar(&o.version, "version", false, "")
	return fs
}

func parseFlags(args []string) (*options, error) {
	o, raw := new(options), new(rawFlags)
	fs := newFlagSet(o, raw)
	if err := fs.Parse(args); err != nil {
		return nil, usagef("%w%s", err, flagHint(fs, args))
	}
	if o.help || o.version {
		return o, nil
	}
	// An empty value is most often an unset shell variable, and must not pass for the default.
	for _, name := range []string{"file", "sep", "delims", "missing", "each", "encoding", "output", "escape"} {
		if flag := fs.Lookup(name); flag.Changed && flag.Value.String() == "" {
			return nil, usagef("--%s is empty", name)
		}
	}
	if o.inputs = fs.Args(); o.file == "" {
		if len(o.inputs) == 0 {
			return nil, usagef("no template: give one as the first argument, or with -f")
		}
		o.template, o.inputs = o.inputs[0], o.inputs[1:]
		o.unindent = o.unindent || !fs.Changed("unindent")
	}
	o.hasMarker = fs.Changed("marker")
	if err := o.convert(raw); err != nil {
		return nil, err
	}
	return o, o.conflict()
}

func flagHint(fs *pflag.FlagSet, args []string) string {
	for _, arg := range args {
		switch name, dashed := strings.CutPrefix(arg, "-"); {
		case dashed && fs.Lookup(name) != nil:
			return "\nA long flag takes two dashes: -" + arg
		case dashed && strings.ContainsAny(arg, "{<"):
			return "\nPut -- before a template that starts with a dash."
		}
	}
	return ""
}

func (o *options) convert(raw *rawFlags) (err error) {
	if raw.delims != "" {
		pair := strings.Fields(raw.delims)
		if len(pair) != 2 {
			return usagef("--delims takes two delimiters with a space between, as in --delims '{{ }}'")
		}
		o.style.Open, o.style.Close = pair[0], pair[1]
	}
	switch {
	case !slices.Contains([]string{"", "keep", "empty", "error"}, o.missing):
		return usagef("--missing takes keep, empty or error, not %q", o.missing)
	case raw.strict && o.missing != "" && o.missing != "error":
		return usagef("--strict contradicts --missing %s", o.missing)
	case raw.strict:
		o.missing = "error"
	}
	o.escapeName = cmp.Or(raw.escape, escapeFor(o.output), escapeFor(o.file))
	o.escape = escapeNamed(o.escapeName)
	if o.escape == inline.EscapeNone && o.escapeName != "" && o.escapeName != "none" {
		return usagef("--escape takes none, html, json, url, shell or csv, not %q", raw.escape)
	}
	if raw.encoding != "" {
		if o.encoding, err = charset.Lookup(raw.encoding); err != nil {
			return usagef("--encoding: %w", err)
		}
	}
	o.set = map[string]string{}
	for _, pair := range raw.set {
		key, value, ok := strings.Cut(pair, "=")
		if !ok || key == "" {
			return usagef("--set takes KEY=VALUE")
		}
		o.set[key] = value
	}
	return nil
}

func (o *options) conflict() error {
	switch {
	case o.limit < 1:
		return usagef("--limit takes a number of bytes above 0")
	case o.noInput && len(o.inputs) > 0:
		return usagef("-n reads no data, but the file %s is named", o.inputs[0])
	case o.file == "-" && slices.Contains(o.inputs, "-"):
		return usagef("standard input cannot hold both the template and the data")
	case o.hasMarker && !o.fill:
		return usagef("--marker goes with --fill")
	case o.list && o.fill:
		return usagef("--list does not go with --fill: a tree of indices has no paths")
	}
	return nil
}
