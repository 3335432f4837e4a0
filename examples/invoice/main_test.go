package main

func Example() {
	main()
	// Output:
	// Invoice 0042 for 山田 花子, due 13 Apr 2026
	// Item          Qty    Amount
	// ------------  ---  --------
	// Brass gear     12     42.00
	// Walnut lever    2  2,420.50
	// Total              2,462.50
}
