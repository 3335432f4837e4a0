// Package view holds the project's one use of unsafe.
package view

import "unsafe"

// String views b as a string without copying it. The string is good only while b is unchanged, so
// clone it before it reaches a caller's code.
func String(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}
