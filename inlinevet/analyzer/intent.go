package analyzer

import (
	"errors"
	"slices"
	"strings"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/text/near"
	"github.com/render/render/internal/value/shape"
)

// intent is what the author meant by something that reads as a tag, and has a mistake.
//
// A missing placeholder stays as written, which is just right for text. So it is taken for text if it is spelled
// like text of another language, and the data has nothing to do with it.
type intent uint8

const (
	surelyATag   intent = iota // a finding, with a fix if there is one
	probablyATag               // a finding without a fix
	meantAsText                // a finding only in strict mode
)

// intentsOf judges the tag of each mistake. In a part, the use that makes it most of a tag decides.
func intentsOf(mistakes []*program.Mistake, data typedData) map[*program.Node]intent {
	habits := doubt.HabitsOf(data.program, data)
	intents := map[*program.Node]intent{}
	for _, m := range mistakes {
		intents[m.Node] = meantAsText
	}
	check.Visit(data.program, data.setting, func(n *program.Node, in *check.Scope) {
		if known, hasMistake := intents[n]; hasMistake {
			intents[n] = min(known, intentOf(n, habits.Likeness(n), in))
		}
	})
	return intents
}

func intentOf(n *program.Node, likeness doubt.Likeness, in *check.Scope) intent {
	if len(n.Path.Keys) == 0 {
		return surelyATag
	}
	first := n.Path
	first.Keys = first.Keys[:1]
	if in.Promises(&first) || in.IndexesAList(&first) {
		return surelyATag
	}
	_, err := in.Find(&first)
	if err != nil && !errors.Is(err, scope.ErrMissing) { // it fails the render, whatever it is
		return probablyATag
	}
	meant := meantName(err)
	switch likeness {
	case doubt.LikeTag:
		if isPlainWord(n, meant) {
			return probablyATag
		}
		return surelyATag
	case doubt.LikeEither:
		mayBeInData := err == nil && n.Place.Text[0] == '{'
		if meant != "" || mayBeInData {
			return probablyATag
		}
	case doubt.LikePrice:
		if meant != "" && isNumberWith(meant, n.Path, in) {
			return surelyATag
		}
	}
	return meantAsText
}

// isPlainWord reports whether a tag may be a word in brackets, which is near a name by chance: any in angle
// brackets, and in braces the singular of that name, as in /files/{file}.
func isPlainWord(n *program.Node, meant string) bool {
	word := n.Path.Keys[0].Name
	return n.Place.Text == "<"+word+">" || n.Place.Text == "{"+word+"}" && strings.EqualFold(word+"s", meant)
}

// meantName returns the near name that an error suggests, or "".
func meantName(err error) string {
	if hint, ok := errors.AsType[*near.Error](err); ok {
		return hint.Match
	}
	return ""
}

// isNumberWith reports whether p leads to a number if it has another first key.
func isNumberWith(name string, p scope.Path, in *check.Scope) bool {
	p.Keys = slices.Concat(shape.NewKeys([]string{name}), p.Keys[1:])
	to, _ := in.Find(&p)
	return to != nil && to.Resolved(in.Methods).Kinds()&shape.Numbers != 0
}
