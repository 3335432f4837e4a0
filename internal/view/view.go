// Package view holds the project's uses of unsafe. Each views a thing as another that is laid out alike.
package view

import "unsafe"

// String views b as a string without copying it. The string is good only while b is unchanged, so
// clone it before it reaches a caller's code.
func String(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}
