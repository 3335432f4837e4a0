package main

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/render/render/inline"
	"github.com/render/render/internal/rawjson"
	"github.com/render/render/internal/view"
)

// newSelector compiles the path of --each as a template, so that it has the rules of any other path.
func newSelector(o *options) (*inline.Template, error) {
	const open, close = "\x01", "\x02" // unlike brackets, these are in no separator
	selector, err := inline.Compile(open+o.each+"|json"+close, inline.WithDelims(open, close),
		inline.WithSeparator(o.style.Sep), inline.WithStrict(), inline.WithLimit(math.MaxInt))
	if err != nil || !slices.Equal(selector.Paths(), []string{o.each}) {
		return nil, usagef(`--each takes a path, such as items, data%[1]sitems, %[1]s"odd key" or . for the value itself`, o.style.Sep)
	}
	return selector, nil
}

// emitEach renders the elements of the list that --each names in a record.
func (j *job) emitEach(record json.RawMessage, from origin) error {
	list, err := j.selector.Append(nil, record)
	if all := problems(err); all != nil {
		return j.reject(from.blame(fmt.Errorf("--each %s: %w", j.each, all[0].Err)))
	}
	if list[0] != '[' {
		return j.reject(from.blame(fmt.Errorf("--each %s: the value is not a list", j.each)))
	}
	elements, err := new(rawjson.Doc).Parse(view.String(list))
	for i := 0; err == nil && i < elements.Len(); i++ {
		from.element++
		err = j.emit([]byte(elements.At(i).Raw()), from)
	}
	return err
}
