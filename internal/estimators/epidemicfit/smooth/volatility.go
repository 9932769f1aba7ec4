package smooth

import "context"

// localVolatility returns the factor on the variance of R's move into each period. It is about 1 where the counts agree with
// a steady pace of change, and large near a sudden one, which a single smoothness would blur with too narrow an interval.
//
// The evidence is the standardised smoothed disturbance u, which is standard normal under the model (Harvey and Koopman 1992).
// The factor is (3 + u⁴)/4: ¾ at u = 0, 1 at u = 1, and 21 at u = 3.
func localVolatility(ctx context.Context, f *filter) ([]float64, error) {
	records, factors := make([]record, len(f.data.periods)), make([]float64, len(f.data.periods))
	if _, err := f.pass(ctx, records); err != nil {
		return nil, err
	}
	smoothBack(records, func(i int, s smoothed) {
		factors[i] = 1
		if i > f.data.first && s.information > 1e-12 {
			square := min(s.score*s.score/s.information, 25)
			factors[i] = (3 + square*square) / 4
		}
	})
	return factors, nil
}
