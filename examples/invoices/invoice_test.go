// An ordinary Go module, with generics, errgroup and testify. TestTotal fails.
//
// Try: run "go mod download" here, and press F5. At the failure, open stage.go,
// right-click "results <- convert(input)", choose "Roll Back This Send" and
// pick the charge of 0. Its goroutine goes back to just before the send, and
// the two that make the labels stay where they are.
package invoices

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var order = []Item{{"tea", "4.50"}, {"pot", "19,00"}, {"cup", "6.25"}}

func TestTotal(t *testing.T) {
	invoice, err := Prepare(t.Context(), order)
	require.NoError(t, err)
	assert.Equal(t, 2975, invoice.Cents)
}

func TestLabels(t *testing.T) {
	invoice, err := Prepare(t.Context(), order)
	require.NoError(t, err)
	assert.Equal(t, []string{"1 x TEA", "1 x POT", "1 x CUP"}, invoice.Labels)
}
