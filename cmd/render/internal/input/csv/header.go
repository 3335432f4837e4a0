package csv

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// header gives each column its key.
type header struct {
	keys      []string
	named     []bool // a column without a name is in a record only if its cell is filled
	plainUpTo int    // how many first columns all have names
	isData    bool   // it looks like a record
}

// namedColumns reports which columns have a name. The first that lacks one is named "" if a named one follows,
// as the index that pandas writes needs.
func namedColumns(names []string) []bool {
	named := make([]bool, len(names))
	for i, name := range names {
		named[i] = isFilled(name)
	}
	if first := slices.Index(named, false); first >= 0 && slices.Contains(named[first:], true) {
		named[first] = true
	}
	return named
}

// newHeader also returns a warning for the names that it had to change.
func newHeader(names []string) (h *header, warning string) {
	h = &header{keys: make([]string, len(names)), named: namedColumns(names)}
	h.plainUpTo = slices.Index(append(slices.Clone(h.named), false), false)
	first := map[string]int{} // the column that has each name first
	for i, name := range slices.Backward(names) {
		h.keys[i] = strings.Clone(strings.TrimSpace(name))
		first[h.keys[i]] = i
	}
	suffixes := map[string]int{} // the last that each name has tried
	var renamed []string
	for i, name := range h.keys {
		if h.named[i] && first[name] == i {
			continue
		}
		if !h.named[i] {
			name = "column_" + strconv.Itoa(i+1)
		}
		key := name
		for _, isTaken := first[key]; isTaken; _, isTaken = first[key] {
			suffixes[name] = max(suffixes[name], 1) + 1
			key = name + "_" + strconv.Itoa(suffixes[name])
		}
		h.keys[i], first[key] = key, i
		if h.named[i] {
			renamed = append(renamed, fmt.Sprintf("column %d is %q", i+1, key))
		}
	}
	const maxShown = 3
	if more := len(renamed) - maxShown; more > 0 {
		renamed = append(renamed[:maxShown], fmt.Sprintf("and likewise for %d more", more))
	}
	if renamed != nil {
		warning = "the header repeats a name, so " + strings.Join(renamed, ", ")
	}
	return h, warning
}

// firstUnnamed returns the first column, from 1, that has a filled cell and no name, or 0. A header that is nil or
// looks like data is not expected to have names.
func (h *header) firstUnnamed(cells []string) int {
	if h == nil || h.isData {
		return 0
	}
	for i := h.plainUpTo; i < min(len(cells), len(h.keys)); i++ {
		if !h.named[i] && isFilled(cells[i]) {
			return i + 1
		}
	}
	return 0
}

// tooLong is the error of a row that has a filled cell past the header's last.
func (h *header) tooLong(cells int) error {
	mend := "if lines stand above the header, drop them with --skip-lines"
	if h.isData {
		mend = "if the table has no header, add --no-header; " + mend
	}
	return fmt.Errorf("the row has %d cells, but the header has %d; a cell that holds the separator needs quotes; %s",
		cells, len(h.keys), mend)
}
