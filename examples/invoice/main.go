// Invoice prints an invoice from structs: a table, totals from methods, and dates.
package main

import (
	"fmt"
	"time"

	"github.com/render/render/inline"
)

type invoice struct {
	Number   int
	Customer customer
	Issued   time.Time
	Items    []item
}

type customer struct{ Name string }

type item struct {
	Name  string
	Qty   int
	Price float64
}

func (i item) Amount() float64 { return float64(i.Qty) * i.Price }

func (v invoice) Due() time.Time { return v.Issued.AddDate(0, 0, 30) }

func (v invoice) Total() (sum float64) {
	for _, i := range v.Items {
		sum += i.Amount()
	}
	return sum
}

func main() {
	bill := invoice{
		Number:   42,
		Customer: customer{"山田 花子"},
		Issued:   time.Date(2026, time.March, 14, 0, 0, 0, 0, time.UTC),
		Items:    []item{{"Brass gear", 12, 3.5}, {"Walnut lever", 2, 1210.25}},
	}
	fmt.Print(inline.MustRender(bill, `
		Invoice {number|%04d} for {customer.name}, due {due|date "2 Jan 2006"}
		{#@table lrr}
		Item   | Qty   | Amount
		-      | -     | -
		{#items}
		{name} | {qty} | {amount|%,.2f}
		{/items}
		Total  |       | {total|%,.2f}
		{/@table}
	`))
}
