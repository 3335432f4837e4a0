package cli

import (
	"cmp"
	"fmt"
	"strings"
)

// Man returns the man page, in roff.
func (c Command) Man(version string) string {
	var b strings.Builder
	fmt.Fprintf(&b, ".TH %s 1 \"\" \"%s %s\" \"User Commands\"\n", strings.ToUpper(c.Name), c.Name, version)
	b.WriteString(".nh\n.ad l\n") // a hyphenated or padded flag could not be copied
	fmt.Fprintf(&b, ".SH NAME\n%s \\- %s\n", c.Name, roff(c.Summary))

	b.WriteString(".SH SYNOPSIS\n.nf\n")
	for _, usage := range c.Usage {
		fmt.Fprintf(&b, "\\fB%s\\fR %s\n", c.Name, roff(usage))
	}
	fmt.Fprintf(&b, ".fi\n.SH DESCRIPTION\n%s\n", roff(c.About))

	b.WriteString(".SH OPTIONS\n")
	for _, group := range c.Groups {
		fmt.Fprintf(&b, ".SS %s\n", roff(cmp.Or(group.Title, "Other")))
		for _, flag := range group.Flags {
			names := roff(strings.Join(flag.spellings(), ", "))
			fmt.Fprintf(&b, ".TP\n\\fB%s\\fR%s\n%s\n", names, roff(flag.valueSuffix()), roff(flag.description()))
		}
	}
	for _, note := range c.Footer {
		fmt.Fprintf(&b, ".SH %s\n.nf\n%s\n.fi\n", roff(strings.ToUpper(note.Title)), roff(note.Text))
	}
	fmt.Fprintf(&b, ".SH EXAMPLES\n.nf\n%s\n.fi\n", roff(strings.Join(c.Examples, "\n")))
	return b.String()
}

var roffEscapes = strings.NewReplacer(
	`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "^", `\(ha`, "~", `\(ti`,
	"\n.", "\n\\&.",
)

// roff keeps text from being read as a request, or from being typeset with characters that no shell takes.
func roff(text string) string {
	text = roffEscapes.Replace(text)
	if strings.HasPrefix(text, ".") {
		return `\&` + text
	}
	return text
}
