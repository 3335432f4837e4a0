package cli

import (
	"maps"
	"slices"
)

var completers = map[string]func(Command) string{
	"bash": Command.bash,
	"fish": Command.fish,
	"zsh":  Command.zsh,
}

// Shells returns the shells that [Command.Completion] knows.
func Shells() []string { return slices.Sorted(maps.Keys(completers)) }

// Completion returns the completion script for one of [Shells]. It completes flags, their choices, and
// the names of files for a flag that takes one and for every other argument.
func (c Command) Completion(shell string) string { return completers[shell](c) }
