// Package report writes the command's messages, and says each warning once.
package report

import (
	"errors"
	"fmt"
	"io"
)

// Level is how grave a [Note] is.
type Level uint8

// The levels. Only the last two bear on the exit code, and only they are said under --quiet.
const (
	Warning Level = iota
	Remark        // said as it is
	Error
	Fatal // it ends the run even with --keep-going
)

// Note is what there is to say about one thing.
type Note struct {
	Level    Level
	Messages []string

	// Topic, unless it is "", keeps any later note on the same topic from being said.
	Topic string

	// Advice follows the message, if no note has had any yet.
	Advice string
}

// Reporter is standard error while a run lasts. It is for one goroutine at a time.
type Reporter struct {
	Stderr    io.Writer
	Quiet     bool
	KeepGoing bool
	Failed    bool // an error has been passed over

	said       map[string]bool
	hasAdvised bool
}

// Say reports a note. It returns an error that is to end the run.
func (r *Reporter) Say(note Note) error {
	if note.Topic != "" {
		if r.said[note.Topic] {
			return nil
		}
		if r.said == nil {
			r.said = map[string]bool{}
		}
		r.said[note.Topic] = true
	}
	for _, message := range note.Messages {
		if note.Topic != "" { // a message may come again, as its own topic
			r.said[message] = true
		}
		if note.Advice != "" && !r.hasAdvised {
			message, r.hasAdvised = message+note.Advice, true
		}
		switch {
		case note.Level == Fatal:
			return errors.New(message)
		case note.Level == Error:
			return r.Reject(errors.New(message))
		case note.Level == Warning:
			r.Warnf("%s", message)
		case !r.Quiet:
			r.Printf("%s", message)
		}
	}
	return nil
}

// Reject returns err to end the run, or with --keep-going reports it and returns nil.
func (r *Reporter) Reject(err error) error {
	if !r.KeepGoing {
		return err
	}
	r.Failed = true
	r.Printf("render: %v", err)
	return nil
}

// Warnf is the way of every warning. A warning changes neither the results nor the exit code.
func (r *Reporter) Warnf(format string, args ...any) {
	if !r.Quiet {
		r.Printf("render: warning: "+format, args...)
	}
}

// WarnAbout returns a function that warns about the file of that name.
func (r *Reporter) WarnAbout(name string) func(message string) {
	return func(message string) { r.Warnf("%s: %s", name, message) }
}

// Printf writes a line. If that fails, there is nowhere left to say so.
func (r *Reporter) Printf(format string, args ...any) {
	_, _ = fmt.Fprintf(r.Stderr, format+"\n", args...)
}
