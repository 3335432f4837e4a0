package cli

import (
	"fmt"
	"strings"
)

// zshScript works both as a file in $fpath and when it is sourced. Its holes are the command's name and
// the specifications of the flags.
const zshScript = `#compdef %[1]s

_%[1]s() {
	_arguments -s -S \
%[2]s		'*:file:_files'
}

if [[ $funcstack[1] == _%[1]s ]]; then
	_%[1]s "$@"
else
	compdef _%[1]s %[1]s
fi
`

func (c Command) zsh() string {
	var specs strings.Builder
	for flag := range c.Flags() {
		for _, spelling := range flag.spellings() {
			quoted := strings.ReplaceAll(zshSpec(flag, spelling), "'", `'\''`)
			fmt.Fprintf(&specs, "\t\t'%s' \\\n", quoted)
		}
	}
	return fmt.Sprintf(zshScript, c.Name, specs.String())
}

var zshEscapes = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, ":", `\:`)

// zshSpec describes one spelling of a flag to _arguments.
func zshSpec(flag Flag, spelling string) string {
	repetition := "(" + strings.Join(flag.spellings(), " ") + ")" // not offered again
	if flag.Into.repeats {
		repetition = "*"
	}
	help := "[" + zshEscapes.Replace(flag.description()) + "]"
	if flag.Value == "" {
		return repetition + spelling + help
	}

	joiner := "+" // the value may follow at once
	switch {
	case flag.Implied != "":
		joiner, help = "=-", help+":" // a second colon makes the value optional
	case strings.HasPrefix(spelling, "--"):
		joiner = "="
	}
	action := " " // only the value's name is shown
	switch {
	case flag.IsFile:
		action = "_files"
	case len(flag.Choices) > 0:
		action = "(" + strings.Join(flag.Choices, " ") + ")"
	}
	return repetition + spelling + joiner + help + ":" + zshEscapes.Replace(flag.Value) + ":" + action
}
