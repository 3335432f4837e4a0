package bench

import (
	"crypto/sha256"
	"errors"
	"io"
	"math/big"
	"net/url"
	"slices"
	"strings"
	"time"
)

// This file has more rows against Fprintf, on other types than those of a job.

type (
	step struct {
		Name string
		Exit uint8
	}
	run struct {
		Name           string
		Digest         [32]byte
		Started, Ended time.Time
		Steps          []*step
		Err            error
		Balance        *big.Int
		Code           int
		Scores         []float64
		Path           string
		Cached         bool
		Ports          [2]uint16
	}
	history struct {
		Runs    []run
		Reasons map[int]string
	}
)

func newHistory() *history {
	h := &history{Reasons: map[int]string{200: "OK", 404: "Not Found", 500: "Internal Server Error"}}
	for i, r := range reportRows() {
		h.Runs = append(h.Runs, run{
			Name: r.Name, Digest: sha256.Sum256([]byte(r.Name)), Started: r.Due, Ended: r.Due.Add(time.Duration(r.Qty) * time.Second),
			Steps: []*step{{Name: "build"}, {Name: "test", Exit: uint8(i % 3)}}, Balance: big.NewInt(int64(i) * 1_000_003),
			Code: []int{200, 404, 500}[i%3], Scores: []float64{r.Price, 12.5, float64(i)}, Path: "src/pkg/" + r.Name,
			Cached: r.Paid, Ports: [2]uint16{80, uint16(8000 + i)},
		})
		if i%4 == 0 {
			h.Runs[i].Err = errors.New("disk full")
		}
	}
	return h
}

func eachRun(name, row string, write func(w io.Writer, h *history, r *run)) workload {
	h := newHistory()
	return report(name, ours("{#runs}"+row+"\n{/runs}", h), printing(func(w io.Writer) {
		for i := range h.Runs {
			write(w, h, &h.Runs[i])
		}
	}))
}

func runs() []workload {
	return []workload{
		eachRun("hash", "{digest|%.4x} {name}", func(w io.Writer, _ *history, r *run) {
			printf(w, "%.4x %s\n", r.Digest, r.Name)
		}),
		eachRun("elapsed", "{started} {ended|sub {started}}", func(w io.Writer, _ *history, r *run) {
			printf(w, "%s %s\n", r.Started.Format(time.RFC3339), r.Ended.Sub(r.Started))
		}),
		eachRun("nested", "{#steps}{@parent.name}/{name}={exit} {/steps}", func(w io.Writer, _ *history, r *run) {
			for _, s := range r.Steps {
				printf(w, "%s/%s=%d ", r.Name, s.Name, s.Exit)
			}
			printf(w, "\n")
		}),
		eachRun("error", "{name}: {err|default ok}", func(w io.Writer, _ *history, r *run) {
			if r.Err != nil {
				printf(w, "%s: %v\n", r.Name, r.Err)
			} else {
				printf(w, "%s: ok\n", r.Name)
			}
		}),
		eachRun("big", "{name} {balance}", func(w io.Writer, _ *history, r *run) { printf(w, "%s %d\n", r.Name, r.Balance) }),
		eachRun("reason", "{code} {reasons|get {code}}", func(w io.Writer, h *history, r *run) {
			printf(w, "%d %s\n", r.Code, h.Reasons[r.Code])
		}),
		eachRun("maximum", "{name} {scores|max|%.1f}", func(w io.Writer, _ *history, r *run) {
			printf(w, "%s %.1f\n", r.Name, slices.Max(r.Scores))
		}),
		eachRun("slug", `{name|lower|replace " " -} {path|split /|get 1}`, func(w io.Writer, _ *history, r *run) {
			printf(w, "%s %s\n", strings.ReplaceAll(strings.ToLower(r.Name), " ", "-"), strings.Split(r.Path, "/")[1])
		}),
		eachRun("link", "https://example.com/{path|url}", func(w io.Writer, _ *history, r *run) {
			printf(w, "https://example.com/%s\n", strings.ReplaceAll(url.QueryEscape(r.Path), "+", "%20"))
		}),
		eachRun("ports", "{cached} {ports.0}:{ports.1|%05d}", func(w io.Writer, _ *history, r *run) {
			printf(w, "%t %d:%05d\n", r.Cached, r.Ports[0], r.Ports[1])
		}),
	}
}
