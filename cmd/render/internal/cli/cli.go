// Package cli makes a command's flag set, help, shell completions and man page from one description.
package cli

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Command describes a command.
type Command struct {
	Name     string
	Summary  string   // a few words for the title of the man page
	Examples []string // whole command lines
	Usage    []string // each form of the command line, less the name
	About    string
	Groups   []Group
	Footer   []Note
}

// Group is a run of flags under a title. Without a title, the help only names them, on one line.
type Group struct {
	Title string
	Flags []Flag
}

// Flag describes a flag, and says where its value goes.
type Flag struct {
	Name  string
	Short string // one letter, or ""
	Into  Target

	// Value is the name of the value, such as FILE. It is "" for a switch.
	Value      string
	Implied    string   // if it is set, the value may be left out and is then this; any other follows an equals sign
	Choices    []string // if there are any, no other value is accepted, and Help follows a list of them
	IsFile     bool     // the value completes as a file's name
	MayBeEmpty bool     // otherwise an empty value is an error, since it is most often an unset shell variable
	ShowFalse  bool     // the switch may be on by default, so the help shows how to turn it off

	Help string
}

// Note is a paragraph after the flags. The help keeps the line breaks of its text.
type Note struct {
	Title string
	Text  string
}

// Target is the variable that a flag sets. What it holds beforehand is the default.
type Target struct {
	define  func(set *pflag.FlagSet, name, short string)
	texts   func() []string // the values to check; nil unless they are text
	repeats bool
}

// Bool is the target of a switch.
func Bool(p *bool) Target {
	return Target{define: func(set *pflag.FlagSet, name, short string) { set.BoolVarP(p, name, short, *p, "") }}
}

// leadingZeros would make a number octal.
var leadingZeros = regexp.MustCompile(`^([-+]?)0[0_]*(\d)`)

// Int is the target of a flag that takes a whole number. It is spelled as in Go, but 010 is ten.
func Int(p *int) Target {
	parse := func(text string) error {
		n, err := strconv.ParseInt(leadingZeros.ReplaceAllString(text, "$1$2"), 0, strconv.IntSize)
		*p = int(n)
		return err
	}
	return Target{define: func(set *pflag.FlagSet, name, short string) { set.FuncP(name, short, "", parse) }}
}

// String is the target of a flag that takes text. The last value wins.
func String(p *string) Target {
	return Target{
		define: func(set *pflag.FlagSet, name, short string) { set.StringVarP(p, name, short, *p, "") },
		texts:  func() []string { return []string{*p} },
	}
}

// Strings is the target of a flag that may be repeated.
func Strings(p *[]string) Target {
	return Target{
		define:  func(set *pflag.FlagSet, name, short string) { set.StringArrayVarP(p, name, short, *p, "") },
		texts:   func() []string { return *p },
		repeats: true,
	}
}

// Flags returns the flags of all groups, in order.
func (c Command) Flags() iter.Seq[Flag] {
	var flags []Flag
	for _, group := range c.Groups {
		flags = append(flags, group.Flags...)
	}
	return slices.Values(flags)
}

// takesValue reports whether the next argument may be the flag's value.
func (f Flag) takesValue() bool { return f.Value != "" && f.Implied == "" }

// spellings returns the short form, if there is one, and the long one, with their dashes.
func (f Flag) spellings() []string {
	if f.Short == "" {
		return []string{"--" + f.Name}
	}
	return []string{"-" + f.Short, "--" + f.Name}
}

// valueSuffix is what follows the flag's name in the help and the man page.
func (f Flag) valueSuffix() string {
	switch {
	case f.takesValue():
		return " " + f.Value
	case f.Implied != "":
		return "[=" + f.Value + "]"
	case f.ShowFalse:
		return "[=false]"
	}
	return ""
}

// description is the flag's one line of help.
func (f Flag) description() string {
	if len(f.Choices) == 0 {
		return f.Help
	}
	return orList(f.Choices) + " " + f.Help
}

// orList joins words as in "a, b or c".
func orList(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
