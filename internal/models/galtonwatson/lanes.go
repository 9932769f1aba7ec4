package galtonwatson

// Lanes holds one number for each of a Batch's sets of values.
type Lanes = []float64

// NewLanes returns so many rows of zeros.
func NewLanes(rows, lanes int) []Lanes {
	all, space := make([]Lanes, rows), make([]float64, rows*lanes)
	for i := range all {
		all[i] = space[i*lanes:][:lanes:lanes]
	}
	return all
}

func addProducts(sum, a, b Lanes) {
	a, b = a[:len(sum)], b[:len(sum)]
	for i := range sum {
		sum[i] += a[i] * b[i]
	}
}

func hornerStep(chance, kept, tail Lanes) {
	kept, tail = kept[:len(chance)], tail[:len(chance)]
	for i := range chance {
		chance[i] = chance[i]*(1-kept[i]) + tail[i]
	}
}

func addEither(chance, other Lanes) {
	other = other[:len(chance)]
	for i := range chance {
		chance[i] = either(chance[i], other[i])
	}
}

// addAnyOf joins anyOf(q, n) to chance. It spoils q.
func addAnyOf(chance, q Lanes, n float64) {
	if n > mostDoublings {
		for i := range chance {
			chance[i] = either(chance[i], anyOf(q[i], n))
		}
		return
	}
	for bits := int(n); bits > 0; bits >>= 1 {
		if bits&1 == 1 {
			addEither(chance, q)
		}
		if bits > 1 {
			addEither(q, q)
		}
	}
}

func capAtOne(chance Lanes) {
	for i, value := range chance {
		if value > 1 {
			chance[i] = 1
		}
	}
}

// flush keeps chances clear of subnormal numbers, which are slow and mean nothing here.
func flush(rows []Lanes) {
	for _, lanes := range rows {
		for i, chance := range lanes {
			if chance < 1e-290 {
				lanes[i] = 0
			}
		}
	}
}
