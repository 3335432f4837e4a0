package analyzer_test

// This file is compiled into the test, and is also read by the analyzer.

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"iter"
	"math/big"
	"net"
	"sync/atomic"
	"time"
	"unsafe"
)

type (
	item struct {
		Name  string
		Price float64
	}
	tagged struct {
		A      string `json:"name"`
		B      item   `json:"-"`
		C      []item `json:"c,omitempty"`
		UserID int
		item   `json:"d"`
	}
	left     struct{ A, B item }
	right    struct{ A, C []item }
	embedded struct {
		left
		*right
		fmt.Stringer
		B int
	}
	pair[K, V any] struct {
		left
		right
		Name  K
		NAME  V
		Price V
	}
	alias   = item
	unnamed = struct {
		left
		right `json:",omitempty"`
		B     func(byte, ...rune) (any, error)
		C     map[alias]<-chan [2]interface{ M() *int }
		D     struct{}
	}
	generic   = pair[[]byte, map[string]*alias]
	accessors struct{}
	getter    struct{ A int }
	textKey   struct{}
	id        [4]byte
	date      time.Time
	redacted  struct{}
	ordered   struct{}
	proto     struct{}
	tree      struct{ A, B *tree }

	// four has a field of each of four types.
	four[A, B, C, D any] struct {
		A A
		B B
		C C
		D D
	}
	mapsOf    = four[map[string]item, map[int]item, map[textKey]item, map[any][]item]
	lists     = four[[2]item, []*item, []byte, [4]byte]
	funcs     = four[func() item, func() ([]item, error), func(string) (string, bool), func(int) int]
	iterators = four[iter.Seq[item], iter.Seq2[string, item], func(func(rune) bool), chan item]
	nulls     = four[sql.Null[item], sql.NullString, sql.NullTime, sql.Null[[]item]]
	atomics   = four[atomic.Int64, atomic.Pointer[item], atomic.Value, atomic.Bool]
	times     = four[time.Time, time.Duration, date, struct{ time.Time }]
	bigs      = four[*big.Int, big.Float, *big.Rat, json.Number]
	printers  = four[id, redacted, net.IP, proto]
	unknowns  = four[any, json.RawMessage, error, ordered]
	basics    = four[rune, complex64, uintptr, unsafe.Pointer]
)

func (accessors) A() item                    { return item{} }
func (*accessors) GetB() ([]item, error)     { return nil, nil }
func (accessors) C(int) item                 { return item{} }
func (accessors) D() error                   { return nil }
func (*getter) Get(string) (any, bool)       { return nil, false }
func (*textKey) UnmarshalText([]byte) error  { return nil }
func (id) String() string                    { return "" }
func (redacted) Format(fmt.State, rune)      {}
func (ordered) MarshalJSON() ([]byte, error) { return nil, nil }
func (*proto) AsTime() time.Time             { return time.Time{} }
