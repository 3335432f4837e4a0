// Package bench runs inline and the render command beside their peers. It is a module of its own, so
// that the peers stay out of the project's go.mod. docs/performance.md has the method and the figures.
package bench

//go:generate go tool qtc -skipLineComments -file quick.qtpl
