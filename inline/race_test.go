//go:build race

package inline_test

const raceDetector = true
