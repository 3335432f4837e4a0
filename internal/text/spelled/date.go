package spelled

import (
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/render/render/internal/text/decimal"
)

// maxDate is more bytes than a date and a time of day take.
const maxDate = 64

// IsLocalDate reports whether text starts with a date whose year comes last, as in 31/12/25 or Dec 31, 2025. Such
// dates do not sort as text.
func IsLocalDate(text string) bool {
	parts, marks := dateParts(text)
	if len(parts) < 3 || !decimal.IsDigits(parts[2]) || len(parts[2]) != 2 && len(parts[2]) != 4 {
		return false
	}
	first, second := parts[0], parts[1]
	if isMonthName(first) || isMonthName(second) {
		return isUpTo(first, 31) || isUpTo(second, 31)
	}
	mayBeVersion := marks[0] == "." && len(parts[2]) == 2 && len(first)+len(second) < 4 // as 1.2.10 is
	hasDayAndMonth := isUpTo(first, 31) && isUpTo(second, 12) || isUpTo(first, 12) && isUpTo(second, 31)
	return hasDayAndMonth && isJoined(marks) && !mayBeVersion
}

// IsDate reports whether text starts with a date in any order.
func IsDate(text string) bool {
	parts, marks := dateParts(text)
	if len(parts) > 0 && len(parts[0]) == len("20060102") {
		_, err := time.Parse("20060102", parts[0])
		return err == nil
	}
	startsWithYear := len(parts) >= 3 && len(parts[0]) == 4 && decimal.IsDigits(parts[0])
	return startsWithYear && isJoined(marks) && isUpTo(parts[1], 12) && isUpTo(parts[2], 31) || IsLocalDate(text)
}

// dateParts returns the first three words or numbers of text, and what follows each.
func dateParts(text string) (parts, marks []string) {
	if len(text) > maxDate || !strings.ContainsAny(text, "0123456789") {
		return nil, nil
	}
	isInPart := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	for text = strings.TrimSpace(text); text != "" && len(parts) < 3; {
		afterPart := strings.TrimLeftFunc(text, isInPart)
		afterMark := strings.TrimLeftFunc(afterPart, func(r rune) bool { return !isInPart(r) })
		parts = append(parts, text[:len(text)-len(afterPart)])
		marks = append(marks, afterPart[:len(afterPart)-len(afterMark)])
		text = afterMark
	}
	return parts, marks
}

// isJoined reports whether one mark joins three numbers, and no fourth.
func isJoined(marks []string) bool {
	return marks[0] == marks[1] && marks[1] != marks[2] && (marks[0] == "/" || marks[0] == "." || marks[0] == "-")
}

func isUpTo(text string, most int) bool {
	if !decimal.IsDigits(text) || len(text) > 2 {
		return false
	}
	n, _ := strconv.Atoi(text)
	return n >= 1 && n <= most
}

func isMonthName(word string) bool {
	for month := time.January; month <= time.December; month++ {
		if name := month.String(); len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)]) {
			return true
		}
	}
	return false
}

// AreUnlikeDates reports whether two texts are dates whose digits stand in different places, or between other marks.
func AreUnlikeDates(a, b string) bool {
	for i := range min(len(a), len(b), len("2006-01-02T")) {
		if areDigits := a[i]-'0' <= 9 && b[i]-'0' <= 9; !areDigits && a[i] != b[i] {
			return startsWithDate(a) && startsWithDate(b)
		}
	}
	return false
}

// startsWithDate is [IsDate], also where a T joins a time to it.
func startsWithDate(text string) bool {
	day, _, _ := strings.Cut(text, "T")
	return len(day) > 0 && day[0]-'0' <= 9 && IsDate(day)
}
