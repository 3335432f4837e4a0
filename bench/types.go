package bench

import "time"

// These types are outside the test files because quicktemplate's generated code takes them.

type (
	order struct {
		ID       int
		Customer *customer
		Items    []item
		Paid     bool
	}
	customer struct {
		Name    string
		Address address
	}
	address struct {
		City string
		Zip  int
	}
	item struct {
		Name  string
		Qty   int
		Price float64
	}
)

// row is one line of a report.
type row struct {
	Name  string    `json:"name"`
	Note  string    `json:"note"`
	Qty   int       `json:"qty"`
	Price float64   `json:"price"`
	Paid  bool      `json:"paid"`
	Due   time.Time `json:"due"`
}

// Title is an accessor of Name.
func (r *row) Title() string { return r.Name }

// Count is an accessor of Qty.
func (r *row) Count() int { return r.Qty }
