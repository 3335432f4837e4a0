package main

import (
	"testing"
)

func TestTheEnvironment(t *testing.T) {
	const staged = `{"env":"prod"}`
	runCases(t, []commandCase{
		{name: "only json prints it all", args: args("-n", "--env", "{env|json}"), out: `{"HOST":"db","OPTS":"a=b"}` + "\n"},
		{name: "--set env wins, as any key does", args: args("--env", "--set", "env=x", "{env}"), stdin: staged, out: "x\n"},
		{name: "--set adds a variable", args: args("-n", "--env", "--set", "env.PORT=1", "{env.HOST}:{env.PORT}"), out: "db:1\n"},
		{name: "in place of envsubst", args: args("-n", "--bare-env", "--strict", "--delims", "${ }", "${HOST} $host {x}"), out: "db $host {x}\n"},
		{name: "an unset variable", args: args("-n", "--bare-env", "--strict", "{HOTS}"), stderr: `did you mean "HOST"?`, exit: 1},
	})
}

func TestAnEmptyPipe(t *testing.T) {
	runCases(t, []commandCase{
		{name: "that nobody needs", args: args("--env", "--set", "a=1", "{a}{#env|entries}{key}{/env}"), stderr: "render: warning: stdin is empty, so nothing is rendered; the template needs no data, so add -n\n"},
		{name: "with -o", args: args("--env", "-o", "out", "{env.HOST}"), stderr: "so out is left as it was; the template needs no data, so add -n", exit: 1},
		{name: "that the template needs", args: args("--env", "{env.HOST} {a}")},
		{name: "-q", args: args("-q", "--env", "{env.HOST}")},
	})
}

func TestJSONOutput(t *testing.T) {
	const data = `{"l":["x"],"z":null,"n":"5","s":"a\"b"}`
	write := func(template string) []string { return args("-o", "o.json", template) }
	runCases(t, []commandCase{
		{name: "outside and inside quotes", args: write(`{"l":{l},"z":{z},"n":{n},"s":"{s}{l}"}`), stdin: data, wrote: files{"o.json": `{"l":["x"],"z":null,"n":5,"s":"a\"b[\"x\"]"}` + "\n"}},
		{name: "one placeholder", args: write("{l}"), stdin: data + data, wrote: files{"o.json": "[\"x\"]\n[\"x\"]\n"}},
		{name: "a fragment", args: args("--escape", "json", "Hi {z}{l}"), stdin: data, out: `Hi [\"x\"]` + "\n"},
		{name: "a result that is no JSON", args: write(`[{s}]`), stdin: data, wrote: files{"o.json": `[a\"b]` + "\n"}, stderr: "render: warning: o.json:1:2: invalid JSON"},
		{name: "two values that are no JSON Lines", args: write(`[\n{n}]`), stdin: data + data, wrote: files{"o.json": "[\n5]\n[\n5]\n"}, stderr: "o.json:3:1: another value follows"},
		{name: "XML stays well formed", args: args("-o", "o.xml", "<r>{a} {b|html}</r>"), stdin: `{"a":"\u001b","b":"&"}`, wrote: files{"o.xml": "<r>\ufffd &amp;</r>\n"}},
	})
}

func TestDoubtfulTemplates(t *testing.T) {
	const data = `{"name":"A","price":5,"db-net":1,"h":{"x-id":2},"l":[{"n":3,"odd key":4}],"none":[],"ok":false}`
	var cases []commandCase
	for _, c := range []struct {
		name, template string
		flags          []string
		out, warning   string
	}{
		{name: "a hyphen", template: "{db-net}", flags: args("--strict"), out: "{db-net}", warning: `template:1:1: {db-net}: this is text, not a placeholder; write {."db-net"}`},
		{name: "a later key", template: `a\n {h.x-id|len}`, out: "a\n {h.x-id|len}", warning: `template:1:5: {h.x-id|len}: this is text, not a placeholder; write {h."x-id"|len}`},
		{name: "an element's key", template: "{#l}{odd key}{/l}", out: "{odd key}", warning: `write {."odd key"}`},
		{name: "an outer key", template: "{#l}{db-net}{/l}", out: "{db-net}", warning: `write {@root."db-net"}`},
		{name: "an index", template: "{l[0].n}", out: "{l[0].n}", warning: "write {l.0.n}"},
		{name: "double braces", template: "{{ name }}", out: "{{ name }}", warning: "--delims"},
		{name: "double braces that resolve", template: "{{.name}}", out: "{A}", warning: "--delims"},
		{name: "spaces", template: "{ name }", out: "{ name }", warning: "write {name}"},
		{name: "else in a section that does not run", template: "[{#ok}y{else}n{/ok}]", out: "[]", warning: "write {@else}"},
		{name: "an operator", template: "{#price > 1}!{/price}", out: "{#price > 1}!{/price}", warning: "write {#price|gt 1}"},
		{name: "a keyword", template: "{#if ok}!{/if}", out: "{#if ok}!{/if}", warning: "write {#ok}"},
		{name: "a shell variable", template: "${name}", out: "$A", warning: "--delims"},
		{name: "one that is blanked", template: "${HOME}", flags: args("--missing", "empty"), out: "$", warning: "--delims"},
		{name: "a count that is blanked", template: "[0-9]{3}", flags: args("--missing", "empty"), out: "[0-9]", warning: "--delims"},
		{name: "the text false", template: "{#tls}on{/tls}", flags: args("--set", "tls=false"), out: "on", warning: "write {#tls|eq true}"},

		{name: "a price", template: "${price}", out: "$5"},
		{name: "a price in a list that is empty", template: "{#none}${cost}{/none}.", flags: args("--strict"), out: "."},
		{name: "a key that is not there", template: "{x-y} {z[5]} {{ nope }}", out: "{x-y} {z[5]} {{ nope }}"},
		{name: "code", template: "{name} import { name } a{b:c}", out: "A import { name } a{b:c}"},
		{name: "LaTeX", template: `\emph{{name}} \frac{a+b}{{price}} x^{{price}}`, out: `\emph{A} \frac{a+b}{5} x^{5}`},
		{name: "delimiters of one's own", template: "{{ name }} ${name}", flags: args("--delims", "[[ ]]"), out: "{{ name }} ${name}"},
		{name: "-q", template: "{db-net} ${name}", flags: args("-q"), out: "{db-net} $A"},
	} {
		cases = append(cases, commandCase{name: c.name, args: append(c.flags, c.template), stdin: data, out: c.out + "\n", stderr: c.warning})
	}
	runCases(t, append(cases,
		commandCase{name: "markup under --strict", args: args("--strict", "<li>{name}"), stdin: data, stderr: "--delims", exit: 1},
		commandCase{
			name: "each once, by any early record", args: args("{a-b}{a-b}{c-d}"), stdin: "{\"a-b\":1}\n{\"c-d\":1}\n", out: "{a-b}{a-b}{c-d}\n{a-b}{a-b}{c-d}\n",
			stderr: `render: warning: template:1:1: {a-b}: this is text, not a placeholder; write {."a-b"}` + "\n" +
				`render: warning: template:1:11: {c-d}: this is text, not a placeholder; write {."c-d"}` + "\n",
		},
	))
}
