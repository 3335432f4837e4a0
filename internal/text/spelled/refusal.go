package spelled

import (
	"errors"
	"strings"
)

// Refusal is the error for text that a filter of this package's could read first. It does not quote the text.
type Refusal struct {
	Err    error
	Filter string // as a template spells it
}

func (r *Refusal) Error() string { return r.Err.Error() }
func (r *Refusal) Unwrap() error { return r.Err }

// The filters, as a mend spells them.
const (
	WithPoint = "number"
	WithComma = "number ,"
	FromDate  = "fromdate LAYOUT"
)

// FilterFor returns the filter that reads text as a number or as null, or "".
func FilterFor(text string) string {
	switch {
	case reads(text, '.') || IsNothing(text):
		return WithPoint
	case reads(text, ','):
		return WithComma
	}
	return ""
}

// NotANumber is the error for text that spells no plain number.
func NotANumber(text string) error {
	return RefuseNumber("takes a number, and this text is not one", text)
}

// RefuseNumber returns an error with that message for text that spells no plain number.
func RefuseNumber(message, text string) error {
	filter := FilterFor(text)
	if filter == "" {
		return errors.New(message)
	}
	if strings.Contains(text, ",") {
		message += `: it has a comma, which could mark thousands ("number") or decimals ("number ,")`
	}
	return &Refusal{Err: errors.New(message), Filter: filter}
}

// RefuseTime returns err, which is for text that spells no time, as a [Refusal] if a layout could read it.
func RefuseTime(err error, text string) error {
	if IsDate(text) || IsNothing(text) {
		return &Refusal{Err: err, Filter: FromDate}
	}
	return err
}

// RefusalIn reports whether err is a refusal that still lacks its mend.
func RefusalIn(err error) (*Refusal, bool) {
	refusal, ok := err.(*Refusal) //nolint:errorlint // to look into any other would run the user's code
	return refusal, ok
}
