package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	main()
	// Output:
	// Orders since 1 Mar 2026
	// Ada Lovelace  #1042         2,420.50
	//               #1044 (open)     17.25
	//               Subtotal      2,437.75
	// ------------  ------------  --------
	// Zoë Müller    #1041            42.00
	//               Subtotal         42.00
	// ------------  ------------  --------
	// Total                       2,479.75
}

func TestAReportWithoutOrders(t *testing.T) {
	got, err := report.Render(sales{})
	require.NoError(t, err)
	assert.Equal(t, "Orders since 1 Jan 0001\nThere are none.\nTotal    0.00\n", got)
}
