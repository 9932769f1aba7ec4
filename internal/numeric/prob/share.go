package prob

import "math"

// ShareError returns the standard error of a share observed in n trials.
func ShareError(share, n float64) float64 { return math.Sqrt(share * (1 - share) / n) }
