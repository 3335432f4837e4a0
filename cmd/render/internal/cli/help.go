package cli

import (
	"fmt"
	"strings"
)

// flagWidth is the width of the column that holds a long flag and its value.
const flagWidth = 18

// Help returns the text of --help.
func (c Command) Help() string {
	var b strings.Builder
	b.WriteString("Examples:\n")
	for _, example := range c.Examples {
		fmt.Fprintf(&b, "  %s\n", example)
	}
	fmt.Fprintf(&b, "\nUsage: %s %s\n", c.Name, strings.Join(c.Usage, "  or  "+c.Name+" "))
	fmt.Fprintf(&b, "%s\n\n", c.About)
	for _, group := range c.Groups {
		if group.Title == "" {
			writeNames(&b, group)
		} else {
			writeRows(&b, group)
		}
	}
	for _, note := range c.Footer {
		label := note.Title + ": "
		margin := strings.Repeat(" ", len(label))
		fmt.Fprintf(&b, "%s%s\n", label, strings.ReplaceAll(note.Text, "\n", "\n"+margin))
	}
	return b.String()
}

func writeRows(b *strings.Builder, group Group) {
	fmt.Fprintf(b, "%s:\n", group.Title)
	for _, flag := range group.Flags {
		short := ""
		if flag.Short != "" {
			short = "-" + flag.Short + ","
		}
		long := "--" + flag.Name + flag.valueSuffix()
		fmt.Fprintf(b, "  %-3s %-*s %s\n", short, flagWidth, long, flag.description())
	}
}

func writeNames(b *strings.Builder, group Group) {
	var names []string
	for _, flag := range group.Flags {
		if len(flag.Choices) > 0 {
			flag.Value = strings.Join(flag.Choices, "|")
		}
		names = append(names, strings.Join(flag.spellings(), ", ")+flag.valueSuffix())
	}
	fmt.Fprintf(b, "\n  %s\n", strings.Join(names, ", "))
}
