// Fill maps two trees of indices onto one list of payloads. The second has an index with no payload.
package main

import (
	"fmt"
	"log"

	"github.com/render/render/inline"
)

func main() {
	payloads := make([]string, 7)
	for i := range payloads {
		payloads[i] = fmt.Sprint("Payload#", i)
	}
	for _, tree := range [][]any{
		{[]any{[]int{1, 2}, []int{3, 4, 1}, 5}},
		{[]any{[]int{1, 2}, []int{10, 4, 1}, 5}},
	} {
		filled, err := inline.FillFunc(tree, payloads, func(index int) any { return fmt.Sprint("??#", index) })
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(inline.MustRender(filled, `
			{value}
			  unused: {unused|join ", "}{#missing|join ", "}; missing: {.}{/missing}
		`))
	}
}
