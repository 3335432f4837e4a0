package fixes

import "github.com/render/render/inline"

type order struct {
	Customer struct{ Name string }
	Items    []struct{ Price int }
	Kind     string `json:"content-type"`
	Quote    string "json:\"back`tick\""
}

const prefix = "Dear "

func fixed(o order) {
	inline.Render(o, "é\u00e9\t\xff\"{custmer.name}")                      // want `Customer`
	inline.Render(o, "{customer.\x6emae}")                                 // want `Name`
	inline.Render(o, prefix+"{customer.name}"+(`, {itmes`+"|len}"))        // want `Items`
	inline.Render(o, "{#itmes}{#items}{/items}"+"{/itmes} {/itmes}")       // want `Items` `not a tag`
	inline.Render(o, "{^custmer.name|present}{@else}{/custmer.name}")      // want `Customer`
	inline.Render(o, "{#items|sort prise}{/items}")                        // want `Price`
	inline.Render(o, "{kind|uper} {kind|default {custmer}}")               // want `upper` `Customer`
	inline.Render(o, "{contenttype}")                                      // want `content-type`
	inline.Render(o, `{content-type} {items[0].price}`)                    // want `this is text` `this is text`
	inline.Render(o, "{#items}a{else}b{/items}")                           // want `write {@else}`
	inline.Render(o, "\n\t\ta\n\n\t\t\t{itmes}\n\t\t{kind} {custmer}\n\t") // want `did you mean "Customer"` `{itmes}`
}

func nested(o order) {
	inline.Render(o, "{#itmes}{#itmes}{/itmes}{/itmes}") // want `Items`
}

func notFixed(o order) {
	inline.Render(o, "{cust"+"mer}")                // want `Customer`
	inline.Render(o, "{custmer|join ,}")            // want `Customer`
	inline.Render(o, `{backtick}`)                  // want `did you mean`
	inline.Render(o, "{#kind}{else}{@else}{/kind}") // want `write {@else}` `missing`
	t := inline.MustCompile("{custmer}")
	t.Render(o) // want `Customer`
}
