package rendertest

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"math/big"
	"testing/fstest"
	"time"

	"github.com/render/render/inline"
)

// FixedPoint has the form of a decimal type.
type FixedPoint struct{ units, scale int64 }

// Fixed returns so many units with that many decimals.
func Fixed(units, scale int64) FixedPoint { return FixedPoint{units: units, scale: scale} }

func (d FixedPoint) String() string {
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(d.scale), nil)
	return new(big.Rat).SetFrac(big.NewInt(d.units), power).FloatString(int(d.scale))
}

// MarshalJSON gives a string.
func (d FixedPoint) MarshalJSON() ([]byte, error) { return json.Marshal(d.String()) }

// Value gives a string.
func (d FixedPoint) Value() (driver.Value, error) { return d.String(), nil }

// ProtoTime has the form of protobuf's Timestamp.
type ProtoTime struct{ Seconds int64 }

// AsTime returns the time in UTC.
func (p *ProtoTime) AsTime() time.Time { return time.Unix(p.Seconds, 0).UTC() }
func (p *ProtoTime) String() string    { return fmt.Sprint("seconds:", p.Seconds) }

// Signal is an enum.
type Signal int

func (s Signal) String() string { return [...]string{"red", "green"}[s] }

// PathOf is for WithMissing.
func PathOf(p inline.Placeholder) (string, error) { return p.Path, nil }

// Files offers each pair of a path and a text as a file.
func Files(pairs ...string) inline.Option {
	fsys := fstest.MapFS{}
	for i := 0; i < len(pairs); i += 2 {
		fsys[pairs[i]] = &fstest.MapFile{Data: []byte(pairs[i+1])}
	}
	return inline.WithParts(fsys)
}
