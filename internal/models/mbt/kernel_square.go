package mbt

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// widePolynomial is the number of coefficients from which one product of rows
// is long enough to be worth vector instructions, and a look at the context.
const widePolynomial = 32

// square sets to = from², cut off at the kernel's degree.
func (k *kernel) square(ctx context.Context, to, from []float64) error {
	clear(to)
	for i, start := range k.rows {
		for via := i; via <= k.phases; via++ {
			if k.width >= widePolynomial && ctx.Err() != nil {
				return ctx.Err()
			}
			addProducts(to[start:], from[k.at(i, via):][:k.width], from[k.rows[via]:][:k.rowLength(via)])
		}
	}
	return nil
}

// unsquare sets to to the adjoint of from, given the adjoint of its square.
func (k *kernel) unsquare(ctx context.Context, to, adjoint, from []float64) error {
	clear(to)
	for i, start := range k.rows[:k.phases] {
		for via := i; via <= k.phases; via++ {
			if k.width >= widePolynomial && ctx.Err() != nil {
				return ctx.Err()
			}
			entry, row := k.at(i, via), k.rows[via]
			undoProducts(adjoint[start:], from[entry:][:k.width], from[row:][:k.rowLength(via)], to[entry:], to[row:])
		}
	}
	return nil
}

// addProducts adds to out the product of factor with each polynomial of row. A regression
// has only linear ones, and takes 1.8 times as long if they are not written out.
func addProducts(out, factor, row []float64) {
	width := len(factor)
	out = out[:len(row)]
	if width == 2 {
		constant, linear := factor[0], factor[1]
		for e := 1; e < len(row); e += 2 {
			out[e-1] += constant * row[e-1]
			out[e] += constant*row[e] + linear*row[e-1]
		}
		return
	}
	for power, coefficient := range factor {
		for start := 0; start < len(row); start += width {
			source := row[start : start+width-power]
			sums := out[start+power:][:len(source)]
			if width >= widePolynomial {
				floats.AddScaled(sums, coefficient, source)
				continue
			}
			for c, value := range source {
				sums[c] += coefficient * value
			}
		}
	}
}

// undoProducts adds the adjoints of addProducts' factor and row to byFactor and byRow.
func undoProducts(adjoint, factor, row, byFactor, byRow []float64) {
	width := len(factor)
	adjoint, byRow = adjoint[:len(row)], byRow[:len(row)]
	if width == 2 {
		constant, linear, byConstant, byLinear := factor[0], factor[1], 0.0, 0.0
		for e := 1; e < len(row); e += 2 {
			byConstant += adjoint[e-1]*row[e-1] + adjoint[e]*row[e]
			byLinear += adjoint[e] * row[e-1]
			byRow[e-1] += constant*adjoint[e-1] + linear*adjoint[e]
			byRow[e] += constant * adjoint[e]
		}
		byFactor[0] += byConstant
		byFactor[1] += byLinear
		return
	}
	for power, coefficient := range factor {
		sum := 0.0
		for start := 0; start < len(row); start += width {
			source := row[start : start+width-power]
			weights, sums := adjoint[start+power:][:len(source)], byRow[start:][:len(source)]
			if width >= widePolynomial {
				sum += floats.Dot(weights, source)
				floats.AddScaled(sums, coefficient, weights)
				continue
			}
			for c, value := range source {
				sum += weights[c] * value
				sums[c] += coefficient * weights[c]
			}
		}
		byFactor[power] += sum
	}
}
