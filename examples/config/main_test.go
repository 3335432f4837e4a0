package main

func Example() {
	main()
	// Output:
	// upstream shop {
	//     server app1:8080;
	//     server app2:8080 backup;
	// }
	// server {
	//     server_name example.com www.example.com;
	//     location / {
	//         proxy_pass http://shop;
	//         proxy_set_header Host $host;
	//         proxy_read_timeout 90s;
	//     }
	// }
}
