package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/render/render/internal/text/position"

	"github.com/render/render/cmd/render/internal/stage/names"
	"github.com/render/render/inline"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/text/cells"
	"github.com/render/render/internal/text/near"
)

// asWritten maps a position in the compiled text back to what the user wrote.
func (s *Source) asWritten(p program.Place) position.Position {
	at := position.Position{Line: p.Line, Column: p.Column}
	if len(s.dropped) > 0 {
		offset := offsetOf(s.Text, at)
		dropped, _ := slices.BinarySearch(s.dropped, offset)
		at = position.Start.After(s.unindented[:offset+dropped])
	}
	short := s.unindentedLines[at.Line-1]
	at.Line += len(s.writtenLines) - len(s.unindentedLines)
	at.Column += len(s.writtenLines[at.Line-1]) - len(short)
	return at
}

// offsetOf is the reverse of [position.Position.After].
func offsetOf(text string, at position.Position) int {
	rest := text
	for range at.Line - 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	for range at.Column - 1 {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	}
	return len(text) - len(rest)
}

// Headline gives the place, the placeholder and the cause of a problem.
func (s *Source) Headline(e *program.Mistake) string {
	file := s.holding(e.Place)
	at := file.asWritten(e.Place)
	cause := e.Err.Error() + envHint(e)
	if e.Text != "" {
		cause = e.Text + ": " + cause
	}
	return fmt.Sprintf("%s:%d:%d: %s", file.Name, at.Line, at.Column, cause)
}

// envHint explains a path that starts with env, and found no such key.
func envHint(e *program.Mistake) string {
	absent, ok := errors.AsType[*near.Error](e.Err)
	lacksEnv := ok && errors.Is(absent, inline.ErrMissing) && absent.Word == names.Env && absent.Match == ""
	switch {
	case !lacksEnv || !strings.HasPrefix(e.Path, names.Env):
		return ""
	case e.Path == names.Env:
		return "; alone, env is a key of the data: with --env, a variable is env.NAME"
	}
	return " without --env"
}

// maxExcerpts is how many problems of one error get their line shown.
const maxExcerpts = 20

// Explain words an error from the library, with the line of each mistake and a caret under it.
func (s *Source) Explain(err error) error {
	var messages []string
	for i, e := range program.Split(err) {
		message := s.Headline(e)
		if file := s.holding(e.Place); i < maxExcerpts {
			message += "\n" + file.Excerpt(file.asWritten(e.Place))
		}
		messages = append(messages, message)
	}
	if messages == nil {
		return err
	}
	return Reworded{Message: strings.Join(messages, "\nrender: "), Cause: err}
}

// Reworded is an error in the user's terms.
type Reworded struct {
	Message string
	Cause   error
}

func (e Reworded) Error() string { return e.Message }
func (e Reworded) Unwrap() error { return e.Cause }

// Excerpt shows the line at a position as it was written, and a caret under that place.
func (s *Source) Excerpt(at position.Position) string {
	const most = 100 // characters on either side of the caret
	line := strings.TrimSuffix(s.writtenLines[at.Line-1], "\r")
	split := offsetOf(line, position.Position{Line: 1, Column: at.Column})
	before, after := line[:split], line[split:]
	if at.Column > most+1 {
		before = "…" + before[offsetOf(before, position.Position{Line: 1, Column: at.Column - most}):]
	}
	if end := offsetOf(after, position.Position{Line: 1, Column: most + 1}); end < len(after) {
		after = after[:end] + "…"
	}
	var blanks []string // tabs stay tabs, so that the caret lines up at any tab width
	for part := range strings.SplitSeq(before, "\t") {
		blanks = append(blanks, strings.Repeat(" ", cells.Width(part)))
	}
	return "  " + before + after + "\n  " + strings.Join(blanks, "\t") + "^"
}
