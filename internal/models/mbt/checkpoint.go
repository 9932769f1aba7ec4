package mbt

import (
	"context"
	"slices"
)

// checkpoint counts the steps of a tight loop since it last looked at its context.
type checkpoint int

func (c *checkpoint) cancelled(ctx context.Context, steps int) bool {
	const stepsBetweenChecks = 4096
	*c += checkpoint(steps)
	if *c < stepsBetweenChecks {
		return false
	}
	*c = 0
	return ctx.Err() != nil
}

// sortUntilDone is slices.SortFunc, but leaves the order open once ctx ends.
func sortUntilDone[T any](ctx context.Context, values []T, compare func(a, b T) int) {
	check, done := checkpoint(0), false
	slices.SortFunc(values, func(a, b T) int {
		done = done || check.cancelled(ctx, 1)
		if done {
			return 0 // equal values sort in one pass
		}
		return compare(a, b)
	})
}
