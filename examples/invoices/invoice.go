// Package invoices prices an order and labels its parcels, both at once.
package invoices

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"
)

// Item is a line of an order, as the customer's shop wrote it.
type Item struct {
	Name  string
	Price string
}

// Charge is what one item costs.
type Charge struct {
	Name  string
	Cents int
}

type Invoice struct {
	Cents  int
	Labels []string
}

// Prepare adds up the charges while it prints the labels.
func Prepare(ctx context.Context, items []Item) (Invoice, error) {
	group, ctx := errgroup.WithContext(ctx)
	charges := Map(ctx, group, items, charge)
	labels := Map(ctx, group, items, label)

	var invoice Invoice
	group.Go(func() error {
		for next := range charges.All() {
			invoice.Cents += next.Cents
		}
		return nil
	})
	group.Go(func() error {
		for next := range labels.All() {
			invoice.Labels = append(invoice.Labels, next)
		}
		return nil
	})
	err := group.Wait()
	return invoice, err
}

func charge(item Item) Charge {
	// The bug: a price that cannot be read counts as 0.
	cents, _ := strconv.Atoi(strings.Replace(item.Price, ".", "", 1))
	return Charge{item.Name, cents}
}

func label(item Item) string {
	return fmt.Sprintf("1 x %s", strings.ToUpper(item.Name))
}
