module github.com/render/render/bench

go 1.26.0

replace github.com/render/render => ../

require (
	github.com/CloudyKit/jet/v6 v6.3.3
	github.com/MakeNowJust/heredoc v1.0.0
	github.com/cbroglie/mustache v1.4.2
	github.com/render/render v0.0.0-00010101000000-000000000000
	github.com/stretchr/testify v1.12.1
	github.com/tidwall/gjson v1.21.0
	github.com/valyala/fasttemplate v1.2.2
	github.com/valyala/quicktemplate v1.8.0
)

require (
	github.com/CloudyKit/fastprinter v0.0.0-20200109182630-33d98a066a53 // indirect
	github.com/clipperhouse/uax29/v2 v2.2.0 // indirect
	github.com/mattn/go-runewidth v0.0.31 // indirect
	github.com/tidwall/match v1.1.1 // indirect
	github.com/tidwall/pretty v1.3.0 // indirect
	github.com/valyala/bytebufferpool v1.0.0 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)

tool github.com/valyala/quicktemplate/qtc
