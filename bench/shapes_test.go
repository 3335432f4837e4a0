package bench

import (
	"cmp"
	"database/sql"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/render/render/inline"
)

// This file has rows of ordinary types and tags, each against the Fprintf that a Go programmer would write.

type (
	region string
	state  int
	job    struct {
		ID      int64
		Retries uint32
		Load    float32
		Region  region
		State   state
		Took    time.Duration
		Owner   *string
		Note    sql.NullString
		Name    string
		Qty     int
		Price   float64
		Tags    []string
		Labels  map[string]string
		Address address
	}
	board struct {
		Title  string
		Limit  int
		Jobs   []job
		Cities map[region]string
	}
)

func (s state) String() string { return [...]string{"queued", "running", "done"}[s] }

func newBoard() *board {
	b := &board{Title: "nightly", Limit: 250, Cities: map[region]string{"eu-west": "Dublin", "us-east": "Ashburn", "ap-south": "Mumbai"}}
	for i, r := range reportRows() {
		b.Jobs = append(b.Jobs, job{
			ID: 7_000_000 + int64(i)*131, Retries: uint32(i % 12), Load: float32(i%400) / 8, State: state(i % 3),
			Region: []region{"eu-west", "us-east", "ap-south"}[i%3], Took: time.Duration(i*370+5) * time.Millisecond,
			Owner: &r.Name, Note: sql.NullString{String: r.Note, Valid: r.Note != ""},
			Name: r.Name, Qty: r.Qty, Price: r.Price, Tags: []string{"web", "canary", "eu"}[:1+i%3],
			Labels:  map[string]string{"app": r.Name, "env": "prod", "team": "core"},
			Address: address{City: "London", Zip: 10_000 + i},
		})
	}
	return b
}

// printing makes a peer of a function that prints to w. A sink cannot fail, so its errors go unread.
func printing(write func(w io.Writer)) contender {
	return writing("fmt", func(w io.Writer) error {
		write(w)
		return nil
	})
}

func printf(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// eachJob is a workload of one row for each job of a board.
func eachJob(name, row string, write func(w io.Writer, b *board, i int, j *job)) workload {
	b := newBoard()
	return report(name, ours("{#jobs}"+row+"{/jobs}", b), printing(func(w io.Writer) {
		for i := range b.Jobs {
			write(w, b, i, &b.Jobs[i])
		}
	}))
}

func shapes() []workload {
	return []workload{
		eachJob("scalars", "{id} {retries} {load} {region}\n", func(w io.Writer, _ *board, _ int, j *job) {
			printf(w, "%d %d %g %s\n", j.ID, j.Retries, j.Load, j.Region)
		}),
		eachJob("stringers", "{state} {took}\n", func(w io.Writer, _ *board, _ int, j *job) {
			printf(w, "%s %s\n", j.State, j.Took)
		}),
		eachJob("nullable", "{owner} {note|default none}\n", func(w io.Writer, _ *board, _ int, j *job) {
			note := "none"
			if j.Note.Valid {
				note = j.Note.String
			}
			printf(w, "%s %s\n", *j.Owner, note)
		}),
		eachJob("conditions", "{name} {#region|eq eu-west}home{@else}away{/region}{#qty|gt 100} bulk{/qty}\n",
			func(w io.Writer, _ *board, _ int, j *job) {
				place, bulk := "away", ""
				if j.Region == "eu-west" {
					place = "home"
				}
				if j.Qty > 100 {
					bulk = " bulk"
				}
				printf(w, "%s %s%s\n", j.Name, place, bulk)
			}),
		eachJob("lists", "{@number}. {tags|join ,} {#tags}[{.}]{/tags}\n", func(w io.Writer, _ *board, i int, j *job) {
			printf(w, "%d. %s ", i+1, strings.Join(j.Tags, ","))
			for _, tag := range j.Tags {
				printf(w, "[%s]", tag)
			}
			printf(w, "\n")
		}),
		eachJob("keys", "{labels.app} {labels.env}\n", func(w io.Writer, _ *board, _ int, j *job) {
			printf(w, "%s %s\n", j.Labels["app"], j.Labels["env"])
		}),
		eachJob("entries", "{#labels|entries}{key}={value} {/labels}\n", func(w io.Writer, _ *board, _ int, j *job) {
			for _, key := range slices.Sorted(maps.Keys(j.Labels)) {
				printf(w, "%s=%s ", key, j.Labels[key])
			}
			printf(w, "\n")
		}),
		eachJob("scopes", "{title} {@root.limit} {#address}{city} {zip}{/address}\n", func(w io.Writer, b *board, _ int, j *job) {
			printf(w, "%s %d %s %d\n", b.Title, b.Limit, j.Address.City, j.Address.Zip)
		}),
		eachJob("arithmetic", "{name} {qty|mul {price}|%.2f} {qty|add 1}\n", func(w io.Writer, _ *board, _ int, j *job) {
			printf(w, "%s %.2f %d\n", j.Name, float64(j.Qty)*j.Price, j.Qty+1)
		}),
		eachJob("chain", "{name} {#qty|gt 400}huge{@else qty|gt {limit}|or {retries|ge 10}}large{@else}small{/qty}\n",
			func(w io.Writer, b *board, _ int, j *job) {
				size := "small"
				if j.Qty > 400 {
					size = "huge"
				} else if j.Qty > b.Limit || j.Retries >= 10 {
					size = "large"
				}
				printf(w, "%s %s\n", j.Name, size)
			}),
		eachJob("lookup", "{name} {cities|get {region}}\n", func(w io.Writer, b *board, _ int, j *job) {
			printf(w, "%s %s\n", j.Name, b.Cities[j.Region])
		}),
		withParts(), computedKeys(), pickedAndSorted(), lineFromStruct(), lineFromMap(),
	}
}

func withParts() workload {
	b := newBoard()
	row := inline.WithPart("row", "{id} {name}: {#address}{>place}{/address}\n")
	place := inline.WithPart("place", "{zip} {city}")
	return report("parts", ours("{#jobs}{>row}{/jobs}", b, row, place), printing(func(w io.Writer) {
		for i := range b.Jobs {
			j := &b.Jobs[i]
			printf(w, "%d %s: %d %s\n", j.ID, j.Name, j.Address.Zip, j.Address.City)
		}
	}))
}

func computedKeys() workload {
	b := newBoard()
	const source = "{#jobs|where {qty|gt 100|and {retries|lt 9}}|sort {name|lower}}{id} {name}\n{/jobs}"
	return report("computed", ours(source, b), printing(func(w io.Writer) {
		var picked []*job
		for i := range b.Jobs {
			if j := &b.Jobs[i]; j.Qty > 100 && j.Retries < 9 {
				picked = append(picked, j)
			}
		}
		slices.SortStableFunc(picked, func(a, b *job) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
		for _, j := range picked {
			printf(w, "%d %s\n", j.ID, j.Name)
		}
	}))
}

func pickedAndSorted() workload {
	b := newBoard()
	return report("sorted", ours("{#jobs|where qty gt 100|sort price desc}{name} {price}\n{/jobs}", b), printing(func(w io.Writer) {
		var picked []*job
		for i := range b.Jobs {
			if b.Jobs[i].Qty > 100 {
				picked = append(picked, &b.Jobs[i])
			}
		}
		slices.SortStableFunc(picked, func(a, b *job) int { return cmp.Compare(b.Price, a.Price) })
		for _, j := range picked {
			printf(w, "%s %g\n", j.Name, j.Price)
		}
	}))
}

// oneLine is a workload of a one-shot Render against Sprintf.
func oneLine(name string, render func(j *job) (string, error)) workload {
	j := &newBoard().Jobs[7]
	sprintf := func() (string, error) { return fmt.Sprintf("%d %s %s %s", j.ID, j.State, j.Took, *j.Owner), nil }
	return workload{name: name, want: must(sprintf()), contenders: []contender{
		{name: "inline", text: func() (string, error) { return render(j) }},
		{name: "fmt", text: sprintf},
	}}
}

func lineFromStruct() workload {
	return oneLine("line", func(j *job) (string, error) { return inline.Render(j, "{id} {state} {took} {owner}") })
}

func lineFromMap() workload {
	return oneLine("literal", func(j *job) (string, error) {
		return inline.Render(map[string]any{"id": j.ID, "state": j.State, "took": j.Took, "owner": j.Owner}, "{id} {state} {took} {owner}")
	})
}
