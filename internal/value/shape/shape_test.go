package shape_test

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"iter"
	"math/big"
	"net"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/internal/value/shape"
)

type (
	id        [4]byte
	day       time.Time
	marshaled struct{}
	nullPair  struct {
		A, B  int
		Valid bool
	}
	tree struct{ Children []tree }
)

func (id) String() string                      { return "" }
func (marshaled) MarshalJSON() ([]byte, error) { return nil, nil }
func (nullPair) Value() (driver.Value, error)  { return nil, nil }

func TestDescribe(t *testing.T) {
	for _, c := range []struct {
		name    string
		of      *shape.Shape
		kind    shape.Kind
		meaning shape.Meaning
		printer shape.Printer
	}{
		{name: "a uint", of: shape.For[uint8](), kind: shape.Uint},
		{name: "a duration", of: shape.For[time.Duration](), kind: shape.Int, printer: shape.ByString},
		{name: "a json.Number hides its methods", of: shape.For[json.Number](), kind: shape.Number},
		{name: "raw JSON", of: shape.For[json.RawMessage](), kind: shape.Raw},
		{name: "bytes that print", of: shape.For[net.IP](), kind: shape.Bytes, printer: shape.ByString},
		{name: "a time", of: shape.For[time.Time](), kind: shape.Time},
		{name: "defined from a time", of: shape.For[day](), kind: shape.Time},
		{name: "an embedded time", of: shape.For[struct{ time.Time }](), kind: shape.Struct, meaning: shape.Clock, printer: shape.ByString},
		{name: "a null wrapper", of: shape.For[sql.NullInt64](), kind: shape.Struct, meaning: shape.Valuer, printer: shape.ByValue},
		{name: "big.Int", of: shape.For[big.Int](), kind: shape.Struct, meaning: shape.Digits, printer: shape.ByString},
		{name: "big.Float", of: shape.For[big.Float](), kind: shape.Struct, meaning: shape.BigFloat, printer: shape.ByString},
		{name: "big.Rat", of: shape.For[big.Rat](), kind: shape.Struct, meaning: shape.BigRat, printer: shape.ByString},
		{name: "an array that prints", of: shape.For[id](), kind: shape.List, meaning: shape.Digits, printer: shape.ByString},
		{name: "an atomic", of: shape.For[atomic.Bool](), kind: shape.Struct, meaning: shape.Atomic},
		{name: "JSON alone", of: shape.For[marshaled](), kind: shape.Struct, meaning: shape.Marshaled},
		{name: "an iterator", of: shape.For[iter.Seq2[int, string]](), kind: shape.Iterator},
		{name: "an accessor", of: shape.For[func() (int, error)](), kind: shape.Accessor},
		{name: "a lookup", of: shape.For[func(string) (string, bool)](), kind: shape.Lookup},
		{name: "a func that only acts", of: shape.For[func() error](), kind: shape.Opaque},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.kind, c.of.Kind)
			assert.Equal(t, c.meaning, c.of.Meaning)
			assert.Equal(t, c.printer, c.of.Printer)
		})
	}
}

func TestIsNullWrapper(t *testing.T) {
	type author struct{ Name string }
	type besideAField struct {
		sql.NullString
		Name string
	}
	type besideAStruct struct {
		sql.NullString
		author
	}
	assert.True(t, shape.For[nullPair]().IsNullWrapper())
	assert.True(t, shape.For[struct{ sql.NullString }]().IsNullWrapper())
	assert.False(t, shape.For[besideAField]().IsNullWrapper())
	assert.False(t, shape.For[besideAStruct]().IsNullWrapper())
	assert.False(t, shape.For[struct{ Valid bool }]().IsNullWrapper())
}

func TestARecursiveTypeHasOneShape(t *testing.T) {
	s := shape.For[tree]()
	assert.Same(t, s, s.Fields[0].Shape().Elem())
}

func TestFieldsAreThoseOfJSON(t *testing.T) {
	type left struct{ Shared, Hidden, Left int }
	type right struct{ Shared int }
	type both struct {
		left
		right
		Hidden  int
		Renamed int `json:"name"`
		Skipped int `json:"-"`
	}
	var keys []string
	for _, m := range shape.For[both]().Fields {
		keys = append(keys, m.Key())
	}
	assert.Equal(t, []string{"Left", "Hidden", "name"}, keys)

	_, _, err := shape.For[both]().Follow(shape.NewKeys([]string{"shared"}), true)
	require.ErrorContains(t, err, "left.Shared and right.Shared")
}

func TestStep(t *testing.T) {
	type user struct{ FirstName string }
	text, number := shape.For[string](), shape.For[int]()
	for _, c := range []struct {
		name      string
		in        *shape.Shape
		key       string
		noMethods bool
		to        *shape.Shape
		presence  shape.Presence
	}{
		{name: "a field", in: shape.For[user](), key: "first_name", to: text, presence: shape.Always},
		{name: "no such field", in: shape.For[user](), key: "age", presence: shape.Never},
		{name: "a method", in: shape.For[time.Time](), key: "year", to: number, presence: shape.Always},
		{name: "a method that may not be called", in: shape.For[time.Time](), key: "year", noMethods: true, presence: shape.Never},
		{name: "a slice of pointers", in: shape.For[[]*int](), key: "9", to: number, presence: shape.Maybe},
		{name: "past an array's end", in: shape.For[[2]int](), key: "2", presence: shape.Never},
		{name: "a map", in: shape.For[map[int]string](), key: "7", to: text, presence: shape.Maybe},
		{name: "no key of that map", in: shape.For[map[int]string](), key: "x", presence: shape.Never},
		{name: "through a wrapper", in: shape.For[sql.Null[user]](), key: "firstname", to: text, presence: shape.Maybe},
		{name: "an iterator", in: shape.For[iter.Seq[int]](), key: "0", to: number, presence: shape.Maybe},
		{name: "a record", in: shape.RecordOf(map[string]*shape.Shape{"a": text}), key: "a", to: text, presence: shape.Always},
		{name: "an entry", in: shape.EntryOf(text, number), key: "value", to: number, presence: shape.Always},
		{name: "only data can tell", key: "any", presence: shape.Maybe},
	} {
		t.Run(c.name, func(t *testing.T) {
			to, presence, err := c.in.Step(&shape.NewKeys([]string{c.key})[0], !c.noMethods)
			require.NoError(t, err)
			assert.Same(t, c.to, to)
			assert.Equal(t, c.presence, presence)
		})
	}
}
