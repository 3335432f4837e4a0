package main

func Example() {
	main()
	// Output:
	// [[["Payload#1","Payload#2"],["Payload#3","Payload#4","Payload#1"],"Payload#5"]]
	//   unused: 0, 6
	// [[["Payload#1","Payload#2"],["??#10","Payload#4","Payload#1"],"Payload#5"]]
	//   unused: 0, 3, 6; missing: 10
}
