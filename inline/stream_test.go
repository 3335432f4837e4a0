package inline_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/render/render/inline"
	"github.com/render/render/internal/property"
	. "github.com/render/render/internal/rendertest"
)

const (
	kib = 1 << 10
	mib = 1 << 20
)

var errFull = errors.New("the disk is full")

// tally counts what it is given, and fails once that is more than room.
type tally struct{ room, bytes, writes, largest int }

func (w *tally) Write(p []byte) (int, error) {
	w.bytes, w.writes, w.largest = w.bytes+len(p), w.writes+1, max(w.largest, len(p))
	if w.bytes > w.room {
		return 0, errFull
	}
	return len(p), nil
}

func TestStreamWritesInPieces(t *testing.T) {
	const rows = 20_000
	for name, tmpl := range map[string]string{
		"a loop":               "{#rows}{.|%49d}\n{/rows}",
		"only text":            "{#rows}" + strings.Repeat("x", 49) + "\n{/rows}",
		"a slice":              "{#slice}{.|%49d}\n{/slice}",
		"a sorted list":        "{#rows|sort desc}{.|%49d}\n{/rows}",
		"in a condition":       "{#nope}{@else rows|present}{#rows}{.|%49d}\n{/rows}{/nope}",
		"in an indented part":  "{#@part p}\n{#rows}\n{.|%47d}\n{/rows}\n{/@part}\n  {>p}\n",
		"a table in each pass": "{#rows}{#@table}x | {.|%046d}\n{/@table}{/rows}",
	} {
		t.Run(name, func(t *testing.T) {
			w := &tally{room: mib}
			require.NoError(t, inline.MustCompile(tmpl).Stream(w, obj{"rows": slices.Values(Indexes(rows)), "slice": Indexes(rows)}))
			assert.Equal(t, 50*rows, w.bytes)
			assert.Less(t, w.largest, 100*kib)
			assert.Greater(t, w.bytes/w.writes, 10*kib)
		})
	}
}

func TestStreamKeepsUpWithItsIterator(t *testing.T) {
	w, behind := &tally{room: 2 * mib}, 0
	rows := func(yield func(string) bool) {
		for n := 0; n < 100_000 && yield("ten bytes."); n++ {
			behind = max(behind, 10*n-w.bytes)
		}
	}
	require.NoError(t, inline.MustCompile("{#.|present}{#.}{.}{/.}{/.}").Stream(w, rows))
	assert.Equal(t, 1_000_000, w.bytes)
	assert.Less(t, behind, 100*kib)
}

func TestAnErrorOfTheWriterEndsAStream(t *testing.T) {
	for name, tmpl := range map[string]string{
		"a loop":            "{#.}{.}{/.}",
		"after a peek":      "{#.|present}{#.}{.}{/.}{/.}",
		"a loop in a loop":  "{#.}{#@root}{.}{/@root}{/.}",
		"in a part":         "{#@part p}{#.}{.}{/.}{/@part}{>p}",
		"beside a peek":     "{#.}{@root|present}{/.}",
		"in the last piece": "{.|first}",
	} {
		t.Run(name, func(t *testing.T) {
			running := 0
			endless := func(yield func(int) bool) {
				running++
				defer func() { running-- }()
				counting(yield)
			}
			w := new(tally)
			require.Same(t, errFull, inline.MustCompile(tmpl).Stream(w, endless))
			assert.Equal(t, 1, w.writes)
			assert.Zero(t, running)
		})
	}
}

func TestStreamReportsAShortWrite(t *testing.T) {
	short := writerFunc(func(p []byte) (int, error) { return len(p) - 1, nil })
	tmpl := inline.MustCompile("{#.}{.}{/.}")
	require.ErrorIs(t, tmpl.Stream(short, Indexes(3)), io.ErrShortWrite)
	require.ErrorIs(t, tmpl.Stream(short, counting), io.ErrShortWrite)
}

func TestAStreamThatFailsHasWrittenOnlyTheStartOfItsOutput(t *testing.T) {
	rows := append(slices.Repeat(list{obj{"n": 1}}, 100_000), obj{"n": 0}, obj{}, obj{"n": 1})
	for _, c := range []struct {
		name, tmpl, err string
		opts            []inline.Option
	}{
		{name: "a filter's error", tmpl: "{#.}{@root.0.n|div {n}}{/.}", err: "template:1:5: {@root.0.n|div {n}}: filter div"},
		{name: "strict", tmpl: "{#.}{n|replace 0 1}{/.}", opts: With(inline.WithStrict()), err: "template:1:5: {n|replace 0 1}: missing"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var out strings.Builder
			err := inline.MustCompile(c.tmpl, c.opts...).Stream(&out, rows)
			require.ErrorContains(t, err, c.err)
			require.ErrorAs(t, err, new(*inline.Error))
			assert.NotEmpty(t, out.String())
			assert.Empty(t, strings.Trim(out.String(), "1"))
		})
	}
}

func TestStrictEndsAnEndlessStream(t *testing.T) {
	w := &tally{room: mib}
	err := inline.MustCompile("{#.}{.}{@root.x}{/.}", inline.WithStrict()).Stream(w, counting)
	require.ErrorIs(t, err, inline.ErrMissing)
	require.ErrorAs(t, err, new(*inline.Error))
	assert.Zero(t, w.bytes)
}

func TestWithLimitBoundsAWholeStream(t *testing.T) {
	const limit = 200 * kib
	for _, c := range []struct {
		name, tmpl string
		data       any
		fits       bool
	}{
		{name: "just within it", tmpl: "{#.}ab{/.}", data: Indexes(limit / 2), fits: true},
		{name: "one byte more", tmpl: "{#.}ab{/.}c", data: Indexes(limit / 2)},
		{name: "an endless loop", tmpl: "{#.}{.}{/.}", data: counting},
		{name: "one that writes nothing", tmpl: "{#.}{/.}", data: counting},
		{name: "an endless table", tmpl: "{#@table}{#.}{.} | x\n{/.}{/@table}", data: counting},
		{name: "an endless sort", tmpl: "{#.|sort}{.}{/.}", data: counting},
	} {
		t.Run(c.name, func(t *testing.T) {
			tmpl, w := inline.MustCompile(c.tmpl, inline.WithLimit(limit)), &tally{room: limit}
			err := tmpl.Stream(w, c.data)
			assert.Equal(t, Message(tmpl.Execute(io.Discard, c.data)), Message(err))
			if c.fits {
				require.NoError(t, err)
				assert.Equal(t, limit, w.bytes)
			} else {
				require.ErrorIs(t, err, inline.ErrLimit)
			}
		})
	}
}

func TestWithoutWithLimitOnlyWhatAStreamHoldsIsBounded(t *testing.T) {
	page := strings.Repeat("x", mib)
	pages := slices.Repeat([]string{page}, 300) // more than the default limit

	w := &tally{room: 300 * mib}
	require.NoError(t, inline.MustCompile("{#.}{.}{/.}").Stream(w, pages))
	assert.Equal(t, 300*mib, w.bytes)

	w = &tally{room: 300 * mib}
	require.ErrorIs(t, inline.MustCompile("{#.|len}{/.}").Stream(w, func(yield func(string) bool) {
		counting(func(int) bool { return yield(page) })
	}), inline.ErrLimit)
}

func TestARenderAfterAFailedStreamIsWhole(t *testing.T) {
	tmpl := inline.MustCompile("{#@part p}\n{#.}\n{.}\n{/.}\n{/@part}\n  {>p}\n")
	require.ErrorIs(t, tmpl.Stream(new(tally), counting), errFull)
	got, err := tmpl.Render(slices.Repeat([]int{7}, 20_000))
	require.NoError(t, err)
	assert.Equal(t, strings.Repeat("  7\n", 20_000), got)
}

// The padding moves the end of the first piece through the text of the template.
func TestStreamGivesTheBytesOfExecute(t *testing.T) {
	g := reportGrammar
	g.sections = append(slices.Clone(g.sections), "{#%s}%[3]s{@else lines}\n  {>p}\n{/%[2]s}", `{#%s}"%[3]s{@else}"{/%[2]s}`)
	inPieces := 0
	property.Check(t, func(t *rapid.T) {
		data, body := drawReport(t), g.template(t, 2)
		padding := strings.Repeat(" ", 32*kib-rapid.IntRange(0, 60).Draw(t, "short"))
		tmpl := inline.MustCompile("[{padding|raw}"+body+body, inline.WithVars(obj{"padding": padding}),
			inline.WithPart("p", reportGrammar.template(t, 1)), inline.WithEscape(inline.Escape(rapid.IntRange(0, 5).Draw(t, "escape"))))

		var whole, streamed bytes.Buffer
		w := &tally{room: mib}
		err := tmpl.Execute(&whole, data)
		require.Equal(t, Message(err), Message(tmpl.Stream(io.MultiWriter(&streamed, w), data)))
		if err == nil {
			require.Equal(t, whole.String(), streamed.String())
			inPieces += min(w.writes-1, 1)
		}
	})
	assert.Greater(t, inPieces, 100)
}
