package inline

import (
	"database/sql/driver"
	"encoding"
	"fmt"
	"reflect"
	"strconv"
	"time"

	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/verb"
	"github.com/render/render/internal/view"
)

// print appends the text of v.
func (s *state) print(v *value) error {
	if v.printsItself() {
		if err := s.simplify(v); err != nil {
			return err
		}
	}
	switch v.kind {
	case kindString, kindNumber:
		if len(v.text) > s.cfg.limit {
			return limit.OutputExceeded(s.cfg.limit)
		}
		s.out = append(s.out, v.text...)
	case kindInt:
		s.out = strconv.AppendInt(s.out, v.n, 10)
	case kindFloat:
		s.out = verb.AppendFloat(s.out, v.rv.Float(), v.bits())
	case kindBool:
		s.out = strconv.AppendBool(s.out, v.n != 0)
	case kindTime:
		s.out = v.time().AppendFormat(s.out, time.RFC3339Nano)
	default:
		if v.kind == kindMissing || v.isNull() {
			return nil
		}
		if v.kind == kindOpaque || v.kind == kindLookup {
			return unprintable(v.kind)
		}
		return s.printJSON(v, s.room())
	}
	return nil
}

func unprintable(k kind) error { return fmt.Errorf("%s cannot be printed", k) }

// text returns the text of v, which may lie at the end of s.out.
func (s *state) text(v *value) (string, error) {
	if v.printsItself() {
		if err := s.simplify(v); err != nil {
			return "", err
		}
	}
	if v.kind == kindString || v.kind == kindNumber {
		return v.text, nil
	}
	start := len(s.out)
	err := s.print(v)
	return view.String(s.out[start:]), err
}

func (v *value) printsItself() bool { return v.info != nil && v.info.printer > printTime }

// simplify replaces a value that prints itself by its text, or by what its driver.Valuer holds.
func (s *state) simplify(v *value) (err error) {
	var text string
	switch {
	case !v.printsItself():
		return nil
	case v.isNull():
		*v = value{kind: kindNull}
		return nil
	case v.info.printer == printValuer:
		return s.unwrap(v)
	case v.info.printer == printError:
		err = withMethods(v, func(e error) error { text = e.Error(); return nil })
	case v.info.printer == printStringer:
		err = withMethods(v, func(x fmt.Stringer) error { text = x.String(); return nil })
	default:
		text, err = v.marshalText()
	}
	if err != nil {
		return fmt.Errorf("printing %s: %w", v.info.typ, err)
	}
	// A big.Int or a decimal type is a number, although only its text shows that.
	_, numeric := verb.ParseDecimal(text)
	*v = value{kind: kindString, text: text, numeric: numeric && v.kind != kindString}
	return nil
}

func (v *value) marshalText() (text string, err error) {
	err = withMethods(v, func(m encoding.TextMarshaler) error {
		b, err := m.MarshalText()
		text = string(b)
		return err
	})
	return text, err
}

// unwrap replaces a driver.Valuer by the value that it holds, which is not itself a Valuer.
func (s *state) unwrap(v *value) error {
	for range limit.Depth {
		var held driver.Value
		if err := withMethods(v, func(x driver.Valuer) (err error) { held, err = x.Value(); return err }); err != nil {
			return fmt.Errorf("method Value of %s: %w", v.info.typ, err)
		}
		s.lent = true
		if err := s.loadAny(v, held); err != nil {
			return err
		}
		if v.info == nil || !v.info.valuer {
			return s.simplify(v)
		}
	}
	return errPrintDepth
}

func (v *value) bits() int {
	if v.rv.Kind() == reflect.Float32 {
		return 32
	}
	return 64
}

// time returns a value whose type is, or converts to, time.Time.
func (v *value) time() time.Time {
	rv := v.rv
	if v.info.typ != timeType {
		rv = rv.Convert(timeType)
	}
	t, _ := reflect.TypeAssert[time.Time](rv)
	return t
}
