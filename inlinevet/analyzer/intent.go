package analyzer

import (
	"errors"
	"slices"

	"github.com/render/render/internal/check"
	"github.com/render/render/internal/doubt"
	"github.com/render/render/internal/near"
	"github.com/render/render/internal/program"
	"github.com/render/render/internal/scope"
	"github.com/render/render/internal/shape"
)

// intent is what the author meant by something that reads as a tag, and has a mistake.
//
// A missing placeholder stays as written, which is just right for text. So it is taken for text if it is spelled
// like text of another language, and the data has nothing to do with it.
type intent uint8

const (
	surelyATag intent = iota
	probablyATag
	meantAsText
)

// intentsOf judges the tag of each mistake.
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
	_, err := in.Resolve(&first)
	isBareWord := n.Place.Text == "<"+first.Keys[0].Name+">"
	switch {
	case in.Promises(&first) || in.IndexesAList(&first):
		return surelyATag
	case err != nil && !errors.Is(err, scope.ErrMissing), likeness == doubt.LikeTag && isBareWord:
		return probablyATag
	case likeness == doubt.LikeTag:
		return surelyATag
	case likeness == doubt.LikeEither && (meantName(err) != "" || err == nil && n.Place.Text[0] != '<'):
		return probablyATag
	case likeness == doubt.LikePrice && isNumberWith(meantName(err), n.Path, in):
		return surelyATag
	}
	return meantAsText
}

func meantName(err error) string {
	if hint, ok := errors.AsType[*near.Error](err); ok {
		return hint.Match
	}
	return ""
}

// isNumberWith reports whether p leads to a number if it has another first key.
func isNumberWith(name string, p scope.Path, in *check.Scope) bool {
	if name == "" {
		return false
	}
	p.Keys = slices.Concat(shape.NewKeys([]string{name}), p.Keys[1:])
	to, _ := in.Resolve(&p)
	return to != nil && to.Resolved(in.Methods).Kinds()&shape.Numbers != 0
}
