// Quote prints a quote from embedded parts: a layout, a part that uses itself, and totals that the template works out.
package main

import (
	"embed"
	"log"
	"os"
	"time"

	"github.com/render/render/inline"
)

type quote struct {
	Title, Customer, Terms string
	Issued                 time.Time
	TaxRate                float64
	Items                  []item
	Design                 assembly
}

type item struct {
	Name  string
	Qty   int
	Price float64
}

type assembly struct {
	Name   string
	Pieces []assembly
}

//go:embed parts
var parts embed.FS

// The layout has a {>body}, which this template defines.
var letter = inline.MustCompileFor[quote](`
	{#@part body}
	{#design}
	{>parts/assembly.txt}
	{/design}

	{#@table lrr}
	Item   | Qty   | Amount
	-      | -     | -
	{#items}
	{name} | {qty} | {qty|mul {price}|%,.2f}
	{/items}
	-      | -     | -
	{#items|sum {qty|mul {price}}}
	Net    |       | {.|%,.2f}
	Tax    |       | {.|mul {tax_rate}|%,.2f}
	Total  |       | {.|mul {tax_rate}|round 2|add {.}|%,.2f}
	{@else}
	Free of charge
	{/items}
	{/@table}
	{/@part}
	{>parts/layout.txt}
`, inline.WithParts(parts))

func main() {
	err := letter.Execute(os.Stdout, quote{
		Title:    "Quote for a tower clock",
		Customer: "Example Town Hall",
		Terms:    "Half is due with the order, and the rest within 30 days of delivery.",
		Issued:   time.Date(2026, time.March, 14, 0, 0, 0, 0, time.UTC),
		TaxRate:  0.19,
		Items:    []item{{Name: "Brass gear", Qty: 3, Price: 40.1}, {Name: "Pendulum", Qty: 1, Price: 1210.2}},
		Design: assembly{Name: "Clock", Pieces: []assembly{
			{Name: "Movement", Pieces: []assembly{{Name: "Gear train"}, {Name: "Pendulum"}}},
			{Name: "Dial", Pieces: []assembly{{Name: "Hour hand"}}},
		}},
	})
	if err != nil {
		log.Fatal(err)
	}
}
