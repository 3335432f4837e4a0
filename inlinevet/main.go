// Inlinevet checks the templates of package inline against the types of their data.
//
//	inlinevet ./...
//	go vet -vettool="$(which inlinevet)" ./...
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/render/render/inlinevet/analyzer"
)

func main() { singlechecker.Main(analyzer.Analyzer) }
