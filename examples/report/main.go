// Report prints orders by customer, with subtotals. The template picks, sorts, groups and adds them.
package main

import (
	"log"
	"os"
	"time"

	"github.com/render/render/inline"
)

type sales struct {
	Since  time.Time
	Orders []order
}

type order struct {
	ID       int
	Customer string
	Status   string
	Total    float64
}

var report = inline.MustCompileFor[sales](`
	Orders since {since|date "2 Jan 2006"}
	{@let live = orders|where status ne cancelled}
	{#@table llr}
	{#live|sort customer|group customer}
	{#value}
	{#@first}{key|title}{/@first} | #{id}{#status|eq open} (open){/status} | {total|%,.2f}
	{/value}
	| Subtotal | {value|sum total|%,.2f}
	- | - | -
	{@else}
	There are none.
	{/live}
	Total | | {live|sum total|%,.2f}
	{/@table}
`)

func main() {
	march := sales{
		Since: time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC),
		Orders: []order{
			{ID: 1041, Customer: "zoë müller", Status: "paid", Total: 42},
			{ID: 1042, Customer: "ada lovelace", Status: "paid", Total: 2420.5},
			{ID: 1043, Customer: "zoë müller", Status: "cancelled", Total: 99},
			{ID: 1044, Customer: "ada lovelace", Status: "open", Total: 17.25},
		},
	}
	if err := report.Execute(os.Stdout, march); err != nil {
		log.Fatal(err)
	}
}
