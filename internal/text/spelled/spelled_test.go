package spelled

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAppendNumber(t *testing.T) {
	for _, c := range []struct {
		name, text string
		mark       byte
		want       string // "" if it is refused
	}{
		{name: "a currency after it", text: "45.00 USD", mark: '.', want: "45.00"},
		{name: "a currency before it", text: "CHF 1'234.50", mark: '.', want: "1234.50"},
		{name: "a minus apart from the rest", text: "- $21.59", mark: '.', want: "-21.59"},
		{name: "a trailing minus", text: "1.234,56-", mark: ',', want: "-1234.56"},
		{name: "a debit", text: "45.00 DBT", mark: '.'},
		{name: "a debit before it", text: "DEB 45.00", mark: '.'},
		{name: "millions", text: "1,5 MIO", mark: ','},
		{name: "two currencies", text: "$45 USD", mark: '.'},
		{name: "the other mark", text: "3,50", mark: '.'},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, ok := AppendNumber(nil, c.text, c.mark)
			assert.Equal(t, c.want, string(got))
			assert.Equal(t, c.want != "", ok)
		})
	}
}
