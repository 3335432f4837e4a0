package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// Line is a command line whose flags have been read into their targets.
type Line struct {
	command Command
	set     *pflag.FlagSet
}

// Parse reads args. It leaves the values to [Line.Check], so that a request for help can come first.
func (c Command) Parse(args []string) (Line, error) {
	set := pflag.NewFlagSet(c.Name, pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	for flag := range c.Flags() {
		flag.Into.define(set, flag.Name, flag.Short)
		if flag.Implied != "" {
			set.Lookup(flag.Name).NoOptDefVal = flag.Implied
		}
	}
	args, err := clarify(set, args)
	if err != nil {
		return Line{}, err
	}
	return Line{command: c, set: set}, set.Parse(args)
}

// Args returns the arguments that are no flags.
func (l Line) Args() []string { return l.set.Args() }

// Has reports whether the flag of that name was given.
func (l Line) Has(name string) bool { return l.set.Changed(name) }

// Check refuses a value that is empty, or not among its flag's choices.
func (l Line) Check() error {
	for flag := range l.command.Flags() {
		if !l.Has(flag.Name) || flag.Into.texts == nil {
			continue
		}
		for _, value := range flag.Into.texts() {
			if err := flag.check(value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f Flag) check(value string) error {
	switch {
	case value == "" && !f.MayBeEmpty:
		return fmt.Errorf("--%s is empty", f.Name)
	case len(f.Choices) > 0 && !slices.Contains(f.Choices, value):
		return fmt.Errorf("--%s takes %s, not %q", f.Name, orList(f.Choices), value)
	}
	return nil
}

// clarify deals with what pflag would misread: -output as -o utput, which is refused, and -o= as -o =, which gets
// an empty value. It lets -help pass, which starts with -h and so does what was meant.
func clarify(set *pflag.FlagSet, args []string) ([]string, error) {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		word, isFlag := strings.CutPrefix(args[i], "-")
		if !isFlag {
			continue
		}
		name, _, _ := strings.Cut(word, "=")
		if name != "help" && set.Lookup(name) != nil {
			return nil, fmt.Errorf("-%s: a long flag takes two dashes: --%[1]s", name)
		}
		if word == name+"=" && takesNextArg(set, name) {
			word, args = name, slices.Concat(args[:i], []string{"-" + name, ""}, args[i+1:])
		}
		if takesNextArg(set, word) {
			i++
		}
	}
	return args, nil
}

// takesNextArg reports whether the argument after a flag is its value. The flag has lost its first dash.
func takesNextArg(set *pflag.FlagSet, word string) bool {
	needsValue := func(flag *pflag.Flag) bool { return flag != nil && flag.NoOptDefVal == "" }
	if name, isLong := strings.CutPrefix(word, "-"); isLong {
		return needsValue(set.Lookup(name))
	}
	shorts, _, _ := strings.Cut(word, "=")
	for i := range len(shorts) {
		if needsValue(set.ShorthandLookup(shorts[i : i+1])) {
			return i == len(word)-1 // otherwise the rest of the word is the value
		}
	}
	return false
}
