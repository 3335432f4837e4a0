package cli

import (
	"fmt"
	"strings"
)

var fishEscapes = strings.NewReplacer(`\`, `\\`, "'", `\'`)

func (c Command) fish() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# fish completion for %s\n", c.Name)
	for flag := range c.Flags() {
		fmt.Fprintf(&b, "complete -c %s -l %s", c.Name, flag.Name)
		if flag.Short != "" {
			fmt.Fprintf(&b, " -s %s", flag.Short)
		}
		switch {
		case flag.IsFile:
			b.WriteString(" -r")
		case len(flag.Choices) > 0:
			// The empty description keeps the flag's own from standing beside each choice.
			fmt.Fprintf(&b, ` -x -a '{%s}\t'`, strings.Join(flag.Choices, ","))
		case flag.takesValue():
			b.WriteString(" -x")
		}
		fmt.Fprintf(&b, " -d '%s'\n", fishEscapes.Replace(flag.description()))
	}
	return b.String()
}
