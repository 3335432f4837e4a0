package inline_test

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"io"
	"iter"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/inline"
	. "github.com/render/render/internal/rendertest"
)

// guarded is a collection whose iterator holds its lock.
type guarded struct {
	mu    sync.Mutex
	items []int
}

func (g *guarded) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		g.mu.Lock()
		defer g.mu.Unlock()
		slices.Values(g.items)(yield)
	}
}

func (g *guarded) Count() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.items)
}

func (g *guarded) String() string { return strconv.Itoa(g.Count()) + " items" }

func TestATestOfAnIteratorLetsGoOfItsLock(t *testing.T) {
	g := &guarded{items: []int{1, 2, 3}}
	RunCases(t, g, []Case{
		{Name: "a test, then a method", Tmpl: "{^all}none{/all}{count}", Want: "3"},
		{Name: "a method between test and loop", Tmpl: "{#all|present}{count}: {#all}{.};{/all}{/all}", Want: "3: 1;2;3;"},
		{Name: "a String method between them", Tmpl: "{#all|present}{.}: {all|sum}{/all}", Want: "3 items: 6"},
		{Name: "a filter between them", Tmpl: "{#all|present}{.|n}: {all|sum}{/all}", Want: "3: 6",
			Opts: With(inline.WithFilter("n", func(any, ...string) (any, error) { return g.Count(), nil }))},
		{Name: "a loop, a test and a method", Tmpl: "{#all}{.}{/all}{^all}none{/all} {count}", Want: "123 3"},
		{Name: "a test inside its own loop", Tmpl: "{#all}{.}{#all|present}+{/all}{/all}", Want: "1+2+3+"},
		{Name: "a field that is only tested", Data: obj{"all": g.All(), "g": g}, Tmpl: "{^all}none{/all}{g.count}", Want: "3"},
		{Name: "two that share the lock", Data: obj{"a": g.All, "b": g}, Tmpl: "{a|and {b.all}} {a|sum} {b.all|sum}", Want: "true 6 6"},
	})
}

// orderDB is a driver whose every query gives the numbers from its argument down to 1.
type orderDB struct {
	driver.Conn
	left int64
}

func (*orderDB) Connect(context.Context) (driver.Conn, error) { return new(orderDB), nil }

func (*orderDB) Driver() driver.Driver { return nil }

func (*orderDB) Close() error { return nil }

func (*orderDB) Columns() []string { return []string{"id"} }

func (*orderDB) QueryContext(_ context.Context, _ string, args []driver.NamedValue) (driver.Rows, error) {
	return &orderDB{left: args[0].Value.(int64)}, nil
}

func (rows *orderDB) Next(dest []driver.Value) error {
	if rows.left == 0 {
		return io.EOF
	}
	dest[0] = rows.left
	rows.left--
	return nil
}

type buyer struct {
	db     *sql.DB
	orders int
	Past   iter.Seq2[int, error]
}

// Orders takes a connection when it is read.
func (b *buyer) Orders() iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		rows, err := b.db.Query("orders", b.orders)
		if err != nil {
			yield(0, err)
			return
		}
		defer func() { _ = rows.Close() }()
		for id := 0; rows.Next(); {
			if err := rows.Scan(&id); !yield(id, err) {
				return
			}
		}
	}
}

func TestATestOfAnIteratorGivesBackItsConnection(t *testing.T) {
	for _, c := range []struct{ name, tmpl, want string }{
		{name: "a loop, then a test", tmpl: "{#.}{#orders}{key}{/orders}{^orders}none{/orders}{/.}", want: "none" + strings.Repeat("21", 11)},
		{name: "a test, then a loop", tmpl: "{#.}{^orders}none{/orders}{#orders}{key}{/orders}{/.}", want: "none" + strings.Repeat("21", 11)},
		{name: "where", tmpl: "{.|where orders|len}", want: "11"},
		{name: "where, on a field", tmpl: "{.|where past|len}", want: "11"},
		{name: "where, then a loop", tmpl: "{#.|where orders}{orders|sum key}{/.}", want: strings.Repeat("3", 11)},
		{name: "a loop over only some", tmpl: "{#.}{#orders|present}{#@last}{orders|len}{/@last}{/orders}{/.}", want: "2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { // which fails where the render would hang
				db := sql.OpenDB(new(orderDB))
				db.SetMaxOpenConns(10)
				buyers := make([]*buyer, 12)
				for i := range buyers {
					buyers[i] = &buyer{db: db, orders: min(2*i, 2)}
					buyers[i].Past = buyers[i].Orders()
				}
				assert.Equal(t, c.want, inline.MustRender(buyers, c.tmpl))
				assert.Zero(t, db.Stats().InUse)
				require.NoError(t, db.Close())
			})
		})
	}
}

// page has an iterator as a field and from a method.
type page struct{ Rows iter.Seq[*int] }

func (page) Title() string { return "T:" }

func (p page) Fresh() iter.Seq[*int] { return p.Rows }

// upTo yields the numbers from 1 to n, all in one place if it reuses that.
func upTo(n int, reuses bool) iter.Seq[*int] {
	return func(yield func(*int) bool) {
		place := new(int)
		for i := range n {
			if !reuses {
				place = new(int)
			}
			if *place = i + 1; !yield(place) {
				return
			}
		}
	}
}

func TestACallBetweenATestAndALoop(t *testing.T) {
	reusing, endless := page{Rows: upTo(3, true)}, page{Rows: upTo(math.MaxInt, false)}
	locking := page{Rows: func(yield func(*int) bool) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		upTo(2, false)(yield)
	}}
	small := With(inline.WithLimit(1000))
	RunCases(t, nil, []Case{
		{Name: "a field that reuses a pointer", Data: reusing, Tmpl: "{#rows|present}{title}{#rows}{.}{/rows}{/rows}", Want: "T:123"},
		{Name: "a method that reuses a pointer", Data: reusing, Tmpl: "{#fresh|present}{title}{#fresh}{.}{/fresh}{/fresh}", Err: "one pointer twice"},
		{Name: "the same without the call", Data: reusing, Tmpl: "{#fresh|present}{#fresh}{.}{/fresh}{/fresh}", Want: "123"},
		{Name: "an endless field", Data: endless, Tmpl: "{#rows|present}{title}{rows|take 3}{/rows}", Want: "T:[1,2,3]"},
		{Name: "an endless method", Data: endless, Tmpl: "{#fresh|present}{title}{fresh|take 3}{/fresh}", Opts: small, Want: "T:[1,2,3]"},
		{Name: "all of an endless method", Data: endless, Tmpl: "{#fresh|present}{title}{fresh|len}{/fresh}", Opts: small, Is: inline.ErrLimit},
		{Name: "only a test of endless ones", Data: endless, Tmpl: "{rows|present} {fresh|present} {title}", Want: "true true T:"},
		{Name: "a test of one that locks its thread", Data: locking, Tmpl: "{^rows}none{/rows}"},
		{Name: "and a loop", Data: locking, Tmpl: "{#rows|present}{title}{#rows}{.}{/rows}{/rows}", Want: "T:12"},
	})
	for name, tmpl := range map[string]string{
		"a loop":             "{#q.all|present}{p.title}{q.all}{/q.all}",
		"its holder's JSON":  "{#h.all|present}{p.title}{h|json}{/h.all}",
		"the current value":  "{#h}{#all|present}{p.title}{.}{/all}{/h}",
		"another spelling":   "{#q.All|present}{p.title}{q.all}{/q.All}",
		"a test in each row": "{#p.rows}{#q.all|present}{/q.all}{/p.rows}{q.all}",
	} {
		t.Run("one that can be read only once, by "+name, func(t *testing.T) {
			q := &queue{left: []int{4, 5, 6}}
			assert.Contains(t, inline.MustRender(obj{"q": q, "h": obj{"all": q.All()}, "p": reusing}, tmpl), "[4,5,6]")
		})
	}
	t.Run("one that is read by a name that the data chooses", func(t *testing.T) {
		rows := (&queue{left: []int{4, 5, 6}}).All()
		_, err := inline.Render(obj{"a": rows, "b": rows}, "{a|present}{b}")
		assert.ErrorContains(t, err, "slices.Collect")
	})
	t.Run("more of them than stay paused", func(t *testing.T) {
		var holders list
		for range 500 {
			holders = append(holders, obj{"all": (&queue{left: []int{1, 2}}).All()})
		}
		assert.Equal(t, "1500", inline.MustRender(holders, "{.|where all|sum {all|sum}}"))
	})
}

func TestALongFieldIsStreamedAfterATest(t *testing.T) {
	const rows = 50_000
	last, lastAtFirstWrite := 0, 0
	data := page{Rows: func(yield func(*int) bool) {
		for last < rows && yield(&last) {
			last++
		}
	}}
	tmpl := inline.MustCompile("{#rows|present}{title}{#rows}{.}{/rows}{/rows}")
	require.NoError(t, tmpl.Stream(writerFunc(func(p []byte) (int, error) {
		lastAtFirstWrite = cmp.Or(lastAtFirstWrite, last)
		return len(p), nil
	}), data))
	assert.Less(t, lastAtFirstWrite, rows/2)
}

func TestAPanicLeavesNoIteratorOpen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := &queue{left: []int{1, 2}}
		tmpl := inline.MustCompile("{#all|present}{long}{all}{/all}")
		assert.Panics(t, func() {
			_ = tmpl.Stream(writerFunc(func([]byte) (int, error) { panic("full") }), obj{"all": q.All(), "long": strings.Repeat("x", 1<<16)})
		})
		assert.Zero(t, q.running)
	})
}
