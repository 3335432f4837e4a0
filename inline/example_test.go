package inline_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing/fstest"

	"github.com/render/render/inline"
)

func ExampleRender() {
	data := map[string]any{"a": map[string]any{"b": []string{"zero", "one", "two", "three"}}}
	fmt.Println(inline.Render(data, "<a.b.3>, {a.b.1|upper}, {a.c}"))
	// Output: three, ONE, {a.c} <nil>
}

func ExampleRender_rawJSON() {
	body := json.RawMessage(`{"price": 1.10, "headers": {"content-type": "text/plain"}}`)
	fmt.Println(inline.Render(body, `{price} {headers."content-type"}`))
	// Output: 1.10 text/plain <nil>
}

func ExampleMustRender() {
	type Item struct {
		Name  string
		Price float64
	}
	fmt.Print(inline.MustRender([]Item{{"gear", 3.5}, {"lever", 1210.25}}, `
		{#@table lr}
		Item | Price
		- | -
		{#.}
		{name} | {price|%,.2f}
		{/.}
		{/@table}
	`))
	// Output:
	// Item      Price
	// -----  --------
	// gear       3.50
	// lever  1,210.25
}

func ExampleRender_conditions() {
	disks := json.RawMessage(`{"quota": 1024, "users": [{"name": "ada", "used": 1536}, {"name": "bob", "used": 12}]}`)
	fmt.Println(inline.Render(disks, "{#users}{name}: {#used|gt {quota}}{used|bytes}!{@else}ok{/used} {/users}"))
	// Output: ada: 1.5 KiB! bob: ok  <nil>
}

func ExampleRender_lists() {
	type Sale struct {
		City  string
		Total float64
	}
	sales := []Sale{{City: "Oslo", Total: 0.1}, {City: "Lima", Total: 5}, {City: "Oslo", Total: 0.2}}
	fmt.Print(inline.MustRender(sales, `
		{#.|sort city|group city}
		{key}: {value|sum total} from {value|len}
		{/.}
	`))
	// Output:
	// Lima: 5 from 1
	// Oslo: 0.3 from 2
}

func ExampleUnindent() {
	fmt.Print(inline.Unindent(`
		server:
		  port: 80
	`))
	// Output:
	// server:
	//   port: 80
}

func ExampleTemplate_Execute() {
	greeting := inline.MustCompile("Hello, {.}!\n")
	for _, name := range []string{"Ada", "Grace"} {
		if err := greeting.Execute(os.Stdout, name); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// Hello, Ada!
	// Hello, Grace!
}

func ExampleTemplate_Stream() {
	lines := strings.Lines("start\nwork\nstop\n") // an iterator, which could be of any length
	if err := inline.MustCompile("{#.}{@number}: {.}{/.}").Stream(os.Stdout, lines); err != nil {
		fmt.Println(err)
	}
	// Output:
	// 1: start
	// 2: work
	// 3: stop
}

func ExampleTemplate_Warnings() {
	tmpl := inline.MustCompile("{nmae} is {#role|eq 'admin'}in charge{@else}a guest{/role}")
	for _, warning := range tmpl.Warnings(map[string]string{"name": "Ada", "role": "admin"}) {
		fmt.Println(warning)
	}
	// Output:
	// template:1:11: {#role|eq 'admin'}: single quotes are part of the text; write {#role|eq "admin"}
	// template:1:1: {nmae}: missing; did you mean "name"?
}

func ExampleCheck() {
	type User struct{ Name string }
	fmt.Println(inline.Check[User](inline.MustCompile("{nmae} {name|uper}")))
	// Output:
	// template:1:1: {nmae}: missing; did you mean "Name"?
	// template:1:8: {name|uper}: unknown filter uper; did you mean "upper"?
}

func ExampleWithStrict() {
	_, err := inline.Render(map[string]int{"total": 3}, "Due: {totl}", inline.WithStrict())
	if e, ok := errors.AsType[*inline.Error](err); ok {
		fmt.Println(e.Line, e.Column, e.Path, errors.Is(err, inline.ErrMissing))
	}
	// Output: 1 6 totl true
}

func ExampleWithDelims() {
	fmt.Println(inline.Render(map[string]string{"dir": "bin"}, "cd ${HOME}/{{ dir }}", inline.WithDelims("{{", "}}")))
	// Output: cd ${HOME}/bin <nil>
}

func ExampleWithEscape() {
	fmt.Println(inline.Render("fish & chips", "<p>{.}</p>", inline.WithEscape(inline.EscapeHTML)))
	// Output: <p>fish &amp; chips</p> <nil>
}

func ExampleWithFilter() {
	wrap := inline.WithFilter("wrap", func(value any, args ...string) (any, error) {
		return strings.Join(args, fmt.Sprint(value)), nil
	})
	fmt.Println(inline.Render(42, `{.|wrap ( )}`, wrap))
	// Output: (42) <nil>
}

func ExampleWithPart() {
	route := json.RawMessage(`{"from": {"city": "Bern", "zip": 3011}, "to": {"city": "Graz", "zip": 8010}}`)
	fmt.Println(inline.Render(route, "{#from}{>place}{/from} to {#to}{>place}{/to}", inline.WithPart("place", "{zip} {city}")))
	// Output: 3011 Bern to 8010 Graz <nil>
}

func ExampleWithParts() {
	files := fstest.MapFS{ // or an embed.FS, or os.DirFS
		"layout.html": {Data: []byte("<main>\n  {>body}\n</main>\n")},
	}
	fmt.Print(inline.MustRender([]string{"tea", "milk"}, `
		{#@part body}
		{#.}
		<p>{.}</p>
		{/.}
		{/@part}
		{>layout.html}
	`, inline.WithParts(files)))
	// Output:
	// <main>
	//   <p>tea</p>
	//   <p>milk</p>
	// </main>
}

func ExampleFill() {
	filled, err := inline.Fill([][]int{{2, 0}, {2}}, []string{"a", "b", "c"})
	fmt.Printf("%#v %v %v\n", filled.Value, filled.Unused, err)
	// Output: [][]string{[]string{"c", "a"}, []string{"c"}} [1] <nil>
}

func ExampleFillFunc() {
	filled, err := inline.FillFunc([]int{0, 10}, []string{"a"}, func(index int) any { return fmt.Sprint("??#", index) })
	fmt.Println(filled.Value, filled.Missing, err)
	// Output: [a ??#10] [10] <nil>
}

func ExampleCompileFor() {
	type order struct{ Total float64 }
	_, err := inline.CompileFor[order]("You owe {totl|%,.2f}.")
	fmt.Println(err)
	// Output: template:1:9: {totl|%,.2f}: missing; did you mean "Total"?
}

func ExampleWithFuncs() {
	pad := func(width int, s string) string { return s + strings.Repeat(".", width-len(s)) }
	fmt.Println(inline.MustRender("gear", "{.|pad 6}", inline.WithFuncs(map[string]any{"pad": pad})))
	// Output: gear..
}
