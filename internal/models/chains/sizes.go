package chains

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/prob"
)

// LogAtLeast returns, as a function of R, the log-probability that a chain reaches each of some ascending sizes.
// A chain that never ends reaches all. The probabilities are found once, at R = 1, and then tilted.
func LogAtLeast(k, indexCases float64, sizes []float64) func(r float64) []float64 {
	critical, from := Offspring{1, k}, indexCases+1
	// At no R does the distribution have a peak narrower than this.
	smoothOver := func(size float64) float64 { return (size - indexCases) * min(0.5, 4/math.Sqrt(indexCases)) }
	between, logCritical := make([][]prob.Summand, len(sizes)), make([][]float64, len(sizes))
	for i, size := range sizes {
		between[i], from = prob.Summation(from, size, smoothOver), max(from, size)
		for _, term := range between[i] {
			logCritical[i] = append(logCritical[i], critical.LogChain(term.At, indexCases))
		}
	}
	return func(r float64) []float64 {
		perCase, perOffspring := critical.Tilt(r)
		logs, growing := make([]float64, len(sizes)), Offspring{r, k}.anyOffspring(indexCases)
		left := growing
		for i, size := range sizes {
			for j, term := range between[i] {
				left -= term.Weight * math.Exp(logCritical[i][j]+term.At*perCase+(term.At-indexCases)*perOffspring)
			}
			switch {
			case size <= indexCases:
			case left > 1e-6*growing:
				logs[i] = math.Log(left)
			default: // subtraction has cost six digits
				Offspring{r, k}.sumTails(indexCases, sizes[i:], logs[i:])
				return logs
			}
		}
		return logs
	}
}

// sumTails does the work of LogAtLeast for sizes far beyond the mode, where R < 1 and the terms fall geometrically.
func (o Offspring) sumTails(indexCases float64, sizes, logs []float64) {
	end, logBeyond := math.Inf(1), math.Inf(-1)
	for i := len(sizes) - 1; i >= 0; i-- {
		// The sum is in units of its first term, which may be too small for a float64.
		first, sum := o.LogChain(sizes[i], indexCases), 0.0
		logs[i] = first
		if math.IsInf(first, -1) {
			continue
		}
		decay := first - o.LogChain(sizes[i]+1, indexCases)
		end = min(end, sizes[i]+math.Ceil(45/decay))
		for _, term := range prob.Summation(sizes[i], end, func(float64) float64 { return 4 / decay }) {
			sum += term.Weight * math.Exp(o.LogChain(term.At, indexCases)-first)
		}
		logs[i] = floats.LogSumExp([]float64{first + math.Log(sum), logBeyond})
		end, logBeyond = sizes[i], logs[i]
	}
}
