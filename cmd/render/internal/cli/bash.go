package cli

import (
	"fmt"
	"strings"
)

// bashScript needs neither the bash-completion package nor a bash newer than 3.2. Its holes are the
// command's name, the cases for flags with a value, and all flags.
const bashScript = `# bash completion for %[1]s
_%[1]s_words() {
	COMPREPLY=($(compgen -W "$1" -- "$2"))
	compopt +o default 2>/dev/null
	return 0
}

# With an empty COMPREPLY, bash completes the names of files.
_%[1]s() {
	local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD-1]} word
	COMPREPLY=()
	for word in "${COMP_WORDS[@]:0:COMP_CWORD}"; do
		[[ $word == -- ]] && return 0
	done
	# bash splits --flag=value into three words.
	if [[ $cur == = ]]; then
		cur=
	elif [[ $prev == = ]]; then
		prev=${COMP_WORDS[COMP_CWORD-2]}
	fi
	# Of a cluster of short flags, only the last can take the next word.
	[[ $prev == -[!-]?* ]] && prev=-${prev: -1}
	case $prev in
%[2]s	*) [[ $cur != -* ]] || _%[1]s_words '%[3]s' "$cur" ;;
	esac
}

complete -o default -F _%[1]s %[1]s
`

func (c Command) bash() string {
	var cases strings.Builder
	var all []string
	for flag := range c.Flags() {
		all = append(all, flag.spellings()...)
		pattern := strings.Join(flag.spellings(), " | ")
		switch {
		case flag.IsFile:
			fmt.Fprintf(&cases, "\t%s) ;;\n", pattern)
		case flag.takesValue():
			fmt.Fprintf(&cases, "\t%s) _%s_words '%s' \"$cur\" ;;\n", pattern, c.Name, strings.Join(flag.Choices, " "))
		}
	}
	return fmt.Sprintf(bashScript, c.Name, cases.String(), strings.Join(all, " "))
}
