package source

import (
	"io/fs"

	"github.com/render/render/internal/lang/program"
)

// Offer offers the files of a folder as the parts of s, and remembers those that are used, to show their mistakes.
// decode turns the bytes of one into UTF-8.
func (s *Source) Offer(folder fs.FS, decode func(name, content string) (string, error)) program.Offer {
	s.parts = map[string]*Source{}
	offer := program.OfferFiles(folder)
	return func(name string) (program.Source, bool, error) {
		part, found, err := offer(name)
		if !found {
			return part, false, err
		}
		text, err := decode(name, part.Written)
		s.parts[name] = New(name, text, false)
		return program.AsWritten(text), true, err
	}
}

// holding returns s, or the part that a place is in.
func (s *Source) holding(p program.Place) *Source {
	if p.Part != "" {
		return s.parts[p.Part]
	}
	return s
}
