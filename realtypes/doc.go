// Package realtypes tests inline against the types that real programs hold, which inline recognises by their
// form alone. It is a module of its own, so that their packages stay out of the project's go.mod.
package realtypes
