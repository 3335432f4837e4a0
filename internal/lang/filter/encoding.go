package filter

import (
	"encoding/base64"
	"errors"
	"strings"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/limit"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func toBase64(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	text, err := printer.Bytes(&r.Context, v)
	if err != nil {
		return err
	}
	start := len(r.Out)
	if base64.StdEncoding.EncodedLen(len(text)) > r.Limit {
		return limit.OutputExceeded(r.Limit)
	}
	r.Out = base64.StdEncoding.AppendEncode(r.Out, []byte(text))
	v.SetText(r.Since(start))
	return nil
}

func fromBase64(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	alphabet := base64.RawStdEncoding
	if strings.ContainsAny(text, "-_") {
		alphabet = base64.RawURLEncoding
	}
	start := len(r.Out)
	r.Out, err = alphabet.AppendDecode(r.Out, []byte(strings.TrimRight(text, "=\r\n")))
	if err != nil {
		return errors.New("takes base64, and this text is not")
	}
	v.SetText(r.Since(start))
	return nil
}

func toJSON(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	start := len(r.Out)
	if err := printer.JSON(&r.Context, v, r.Room()); err != nil {
		return err
	}
	var marks data.Flags
	if v.Kind().IsNumber() {
		marks = data.FromNumber
	}
	v.SetMarkedText(r.Since(start), marks)
	return nil
}

func fromJSON(r *expr.Runner, v *data.Value, _ []*data.Value) error {
	if v.Kind() == shape.Null {
		return nil
	}
	text, err := r.Text(v)
	if err != nil {
		return err
	}
	return r.ParseJSON(v, text)
}
