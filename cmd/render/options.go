package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/render/render/cmd/render/internal/input"
	"github.com/render/render/cmd/render/internal/input/charset"
	"github.com/render/render/cmd/render/internal/stage/names"
	"github.com/render/render/inline"
	"github.com/render/render/internal/lang/syntax"
	"github.com/render/render/internal/limit"
)

// options is the command line, checked.
type options struct {
	argument string // the template, if there is no file
	file     string
	parts    string // a folder
	style    syntax.Style
	unindent bool
	missing  string
	list     bool

	inputs      []string
	format      string // "" leaves it to each file's name
	noHeader    bool
	skipLines   int
	each        string
	where       []string
	slurp       bool
	merge       bool
	noInput     bool
	set         []names.Setting
	env         bool
	bareEnv     bool
	encoding    *charset.Encoding
	keepGoing   bool
	passThrough bool

	output     string
	outputEach string
	escape     inline.Escape
	escapeName string // "" if neither the flag nor a file's name has chosen one
	table      string // the alignment; "" without --table
	noNewline  bool
	limit      int
	quiet      bool

	fill      bool
	marker    string
	hasMarker bool

	help       bool
	version    bool
	man        bool
	completion string

	raw rawFlags
}

// rawFlags are the flags that options holds in another form.
type rawFlags struct {
	delims   string
	encoding string
	set      []string
	strict   bool
}

// parseOptions reads the command line. Any error is a mistake in it.
func parseOptions(args []string) (*options, error) {
	o := &options{style: syntax.Style{Sep: "."}, limit: limit.Output}
	line, err := describe(o).Parse(args)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, dashHint(args))
	}
	if o.help || o.version {
		return o, nil
	}
	if err := line.Check(); err != nil {
		return nil, err
	}
	if o.man || o.completion != "" {
		return o, nil
	}

	o.inputs = line.Args()
	if o.file == "" {
		if len(o.inputs) == 0 {
			return nil, errors.New("no template: give one as the first argument, or with -f")
		}
		o.argument, o.inputs = o.inputs[0], o.inputs[1:]
		o.unindent = o.unindent || !line.Has("unindent")
	}
	o.limit = min(o.limit, limit.Highest)
	o.hasMarker = line.Has("marker")
	if err := o.convert(); err != nil {
		return nil, err
	}
	return o, o.conflict()
}

func dashHint(args []string) string {
	for _, arg := range args {
		if strings.HasPrefix(arg, "-") && strings.ContainsAny(arg, "{<") {
			return "\nPut -- before a template that starts with a dash."
		}
	}
	return ""
}

// convert derives the options that no flag sets directly.
func (o *options) convert() error {
	if o.raw.delims != "" {
		pair := strings.Fields(o.raw.delims)
		if len(pair) != 2 {
			return errors.New("--delims takes two delimiters with a space between, as in --delims '{{ }}'")
		}
		o.style.Open, o.style.Close = pair[0], pair[1]
	}
	if o.raw.strict {
		o.missing = cmp.Or(o.missing, "error")
	}
	o.escapeName = cmp.Or(o.escapeName, escapeFor(o.output), escapeFor(o.outputEach), escapeFor(o.file))
	o.escape = escapeNamed(o.escapeName)
	if o.raw.encoding != "" {
		encoding, err := charset.Lookup(o.raw.encoding)
		if err != nil {
			return fmt.Errorf("--encoding: %w", err)
		}
		o.encoding = encoding
	}
	for _, pair := range o.raw.set {
		key, value, ok := strings.Cut(pair, "=")
		if !ok || key == "" {
			return errors.New("--set takes KEY=VALUE")
		}
		o.set = append(o.set, names.Setting{Key: key, Value: value})
	}
	return nil
}

func (o *options) writesFile() bool { return o.output != "" && o.output != "-" }

// paths returns the files to read.
func (o *options) paths() []string {
	if len(o.inputs) == 0 {
		return []string{"-"}
	}
	return o.inputs
}

// readsAny reports whether some file has a format of that kind.
func (o *options) readsAny(isOfKind func(input.Format) bool) bool {
	return slices.ContainsFunc(o.paths(), func(path string) bool { return isOfKind(input.Format(o.format).Or(path)) })
}

func (o *options) conflict() error {
	switch {
	case o.slurp && o.merge:
		return errors.New("--slurp does not go with --merge: the one makes a list of the records, and the other a map")
	case o.passThrough && o.readsAny(func(f input.Format) bool { return f != input.JSON }):
		return errors.New("--pass-through reads lines of JSON, and no other format; to read a file as that, add --format json")
	case o.outputEach != "" && (o.output != "" || o.table != ""):
		return errors.New("--output-each does not go with --output or --table, which put all results together")
	case o.outputEach != "" && (o.passThrough || o.fill):
		return errors.New("--output-each does not go with --pass-through or --fill: a line or a list of payloads has nothing to name a file by")
	case o.table != "" && o.passThrough:
		return errors.New("--table does not go with --pass-through: the one waits for the last record, and the other for none")
	case o.table != "" && o.argument != "" && strings.Trim(o.argument, "lrc") == "":
		return fmt.Errorf("--table takes its alignment after an equals sign: --table=%s", o.argument)
	case o.raw.strict && o.missing != "error":
		return fmt.Errorf("--strict contradicts --missing %s", o.missing)
	case o.limit < 1:
		return errors.New("--limit takes a number of bytes above 0")
	case o.skipLines < 0:
		return errors.New("--skip-lines takes a number of lines, from 0")
	case o.noInput && len(o.inputs) > 0:
		return fmt.Errorf("-n reads no data, but the file %s is named", o.inputs[0])
	case o.file == "-" && slices.Contains(o.inputs, "-"):
		return errors.New("standard input cannot hold both the template and the data")
	case o.hasMarker && !o.fill:
		return errors.New("--marker goes with --fill")
	case o.parts != "" && o.fill:
		return errors.New("--parts does not go with --fill: a tree of indices has no parts")
	case o.list && o.fill:
		return errors.New("--list does not go with --fill: a tree of indices has no paths")
	}
	return nil
}
