package filter

import (
	"cmp"
	"errors"
	"math"
	"strconv"

	"github.com/render/render/internal/lang/expr"
	"github.com/render/render/internal/text/decimal"
	"github.com/render/render/internal/text/spelled"
	"github.com/render/render/internal/text/verb"
	"github.com/render/render/internal/value/convert"
	"github.com/render/render/internal/value/data"
	"github.com/render/render/internal/value/order"
	"github.com/render/render/internal/value/printer"
	"github.com/render/render/internal/value/shape"
)

func bindVerb(c *expr.Call) error {
	f, err := verb.Parse(c.Name)
	switch {
	case err != nil:
		return err
	case f.IsHex():
		c.Takes = hexable
	case !f.TakesText():
		c.Takes = numbers
	}
	c.Verb = f
	c.Apply = func(r *expr.Runner, v *data.Value, _ []*data.Value) error { return printer.Format(&r.Context, v, f) }
	return nil
}

func parseUnits(text string) (isSI, ok bool) { return true, text == "si" }

var (
	binaryUnits = []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB"}
	siUnits     = []string{"B", "kB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB"}
)

func byteSize(r *expr.Runner, v *data.Value, isSI bool) error {
	if v.IsBlank() {
		v.SetText("")
		return nil
	}
	d, err := convert.Decimal(&r.Context, v)
	if err != nil {
		return err
	}
	size, _ := d.Float64()
	if math.IsInf(size, 0) {
		return decimal.ErrTooLong
	}
	base, units := 1024.0, binaryUnits
	if isSI {
		base, units = 1000, siUnits
	}
	// The unit is chosen by the rounded size, so that none shows as 1024.0.
	unit, decimals, rounded := 0, 0, math.Round(size)
	for ; math.Abs(rounded) >= base && unit+1 < len(units); unit++ {
		size /= base
		decimals, rounded = 1, math.Round(size*10)/10
	}
	if rounded == 0 {
		rounded = 0 // not -0
	}
	start := len(r.Out)
	r.Out = strconv.AppendFloat(r.Out, rounded, 'f', decimals, 64)
	r.Out = append(append(r.Out, ' '), units[unit]...)
	v.SetMarkedText(r.Since(start), data.FromNumber)
	return nil
}

// decimalMark is the mark that number takes for a point, if that is not the point itself.
type decimalMark byte

func parseMark(text string) (decimalMark, bool) {
	if text != "," && text != "." {
		return 0, false
	}
	return decimalMark(text[0]), true
}

func readNumber(r *expr.Runner, v *data.Value, mark decimalMark) error {
	if v.Kind().IsNumber() {
		return nil
	}
	text, err := r.Text(v)
	if err != nil || spelled.IsNothing(text) {
		v.SetNull()
		return err
	}
	start, ok := len(r.Out), false
	r.Out, ok = spelled.AppendNumber(r.Out, text, byte(cmp.Or(mark, '.')))
	switch {
	case ok:
		v.SetExact(r.Since(start))
		return nil
	case !spelled.IsNumber(text):
		return errors.New("takes a number as people type one, such as $1,200.50 or (45), and this text is not")
	case mark == ',':
		return errors.New(`this text is a number only if a point marks its decimals; if it does, write "number" without the comma`)
	}
	return errors.New(`this text is a number only if a comma marks its decimals; if it does, write "number ,"`)
}

// plural takes a map for the list of its entries.
func plural(r *expr.Runner, v *data.Value, args []*data.Value) error {
	isOne := false
	switch {
	case v.Kind() == shape.List || v.Kind() == shape.Map:
		isOne = v.Len() == 1
	case !v.IsBlank():
		n, ok, err := order.NumberOf(&r.Context, v)
		if !ok {
			text, _ := r.Text(v)
			return cmp.Or(err, spelled.NotANumber(text))
		}
		isOne = n.Compare(order.IntNumber(1)) == 0
	}
	*v = *args[1]
	if isOne {
		*v = *args[0]
	}
	return nil
}
