package mbt

import "context"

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
