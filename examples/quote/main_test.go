package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	main()
	// Output:
	// QUOTE FOR A TOWER CLOCK
	// For Example Town Hall, valid until 28 Mar 2026
	//
	// Clock (2 pieces)
	//   Movement (2 pieces)
	//     Gear train
	//     Pendulum
	//   Dial (1 piece)
	//     Hour hand
	//
	// Item        Qty    Amount
	// ----------  ---  --------
	// Brass gear    3    120.30
	// Pendulum      1  1,210.20
	// ----------  ---  --------
	// Net              1,330.50
	// Tax                252.80
	// Total            1,583.30
	//
	// Half is due with the order, and the rest
	// within 30 days of delivery.
}

func TestAQuoteWithoutItems(t *testing.T) {
	got, err := letter.Render(quote{})
	require.NoError(t, err)
	assert.Contains(t, got, "\nFree of charge\n")
}
