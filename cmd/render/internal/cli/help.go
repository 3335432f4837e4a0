package cli

import (
	"fmt"
	"strings"
)

// Help returns the text of --help.
func (c Command) Help() string {
	var b strings.Builder
	b.WriteString("Examples:\n")
	for _, example := range c.Examples {
		fmt.Fprintf(&b, "  %s\n", example)
	}
	fmt.Fprintf(&b, "\nUsage: %s %s\n", c.Name, strings.Join(c.Usage, "  or  "+c.Name+" "))
	fmt.Fprintf(&b, "%s\n\n", c.About)
	width := c.flagWidth()
	for _, group := range c.Groups {
		if group.Title == "" {
			writeNames(&b, group)
		} else {
			writeRows(&b, group, width)
		}
	}
	for _, note := range c.Footer {
		label := note.Title + ": "
		margin := strings.Repeat(" ", len(label))
		fmt.Fprintf(&b, "%s%s\n", label, strings.ReplaceAll(note.Text, "\n", "\n"+margin))
	}
	return b.String()
}

// flagWidth returns the width of the column of long flags.
func (c Command) flagWidth() int {
	const least = 18
	width := least
	for flag := range c.Flags() {
		width = max(width, len(flag.longForm()))
	}
	return width
}

func (f Flag) longForm() string { return "--" + f.Name + f.valueSuffix() }

func writeRows(b *strings.Builder, group Group, width int) {
	fmt.Fprintf(b, "%s:\n", group.Title)
	for _, flag := range group.Flags {
		short := ""
		if flag.Short != "" {
			short = "-" + flag.Short + ","
		}
		fmt.Fprintf(b, "  %-3s %-*s %s\n", short, width, flag.longForm(), flag.description())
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
