package family

import "progeny/internal/table"

// FrameCoster is an Estimator whose work depends on more of a table than its number of rows.
type FrameCoster interface {
	// FrameCost estimates the work for this table, which may be nil or faulty.
	FrameCost(data *table.Frame) Cost
}

// CostOf returns an estimator's best forecast for a table.
func CostOf(estimator Estimator, data *table.Frame) Cost {
	if coster, ok := estimator.(FrameCoster); ok {
		return coster.FrameCost(data)
	}
	return estimator.Cost(data.Rows())
}
