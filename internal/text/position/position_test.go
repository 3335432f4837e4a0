package position_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/render/render/internal/text/position"
)

func TestPositionsCountCharacters(t *testing.T) {
	assert.Equal(t, position.Position{Line: 1, Column: 3}, position.Start.After("é日"))
	assert.Equal(t, position.Position{Line: 3, Column: 2}, position.Start.After("a\n").After("b\né"))
}
