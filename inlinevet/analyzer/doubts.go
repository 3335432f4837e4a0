package analyzer

import (
	"errors"

	"github.com/render/render/internal/lang/check"
	"github.com/render/render/internal/lang/doubt"
	"github.com/render/render/internal/lang/program"
	"github.com/render/render/internal/lang/scope"
	"github.com/render/render/internal/lang/syntax"
)

// typedData is a [doubt.Data] that has only types. It never knows a word, since any string may spell a number.
type typedData struct {
	program *program.Program
	setting check.Setting
}

// Fails says no, since a placeholder that fails is a finding already.
func (typedData) Fails([]*program.Node, *program.Node) bool { return false }

func (d typedData) Look(inside []*program.Node, written *syntax.Path) doubt.Answer {
	in, p := d.setting.ScopeIn(d.program, inside), new(scope.NewPath(written, d.program.Style.Sep))
	d.program.BindName(p, inside)
	found, err := in.Find(p)
	return doubt.Answer{
		Found:   in.Promises(p),
		Kinds:   found.Resolved(in.Methods).Kinds(),
		Missing: errors.Is(err, scope.ErrMissing),
		IsTime:  in.IsAlwaysATime(p),
		IsLoose: in.MatchesLoosely(p),
	}
}
