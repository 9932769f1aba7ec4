package mbt

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
)

// sumTolerance allows for entries that were rounded to about seven digits.
const sumTolerance = 1e-6

// readTree checks parameters and returns their tree.
func readTree(p *parameters) (*model.Tree, error) {
	general := len(p.Initial)+len(p.D0)+len(p.D1) > 0
	n := len(p.DeathRates)
	switch {
	case general && len(p.TransitionRates)+len(p.BirthRates) > 0:
		return nil, problem.Option("/parameters", "Give either transition_rates and birth_rates, or initial, d0 and d1, but not both.")
	case general:
		return readGeneralTree(p)
	case len(p.BirthRates) != n:
		return nil, problem.Option("/parameters/birth_rates", "This needs one rate for each phase: %d, as death_rates has. It has %d.",
			n, len(p.BirthRates))
	case len(p.TransitionRates) != n-1:
		return nil, problem.Option("/parameters/transition_rates",
			"This needs one rate for each phase but the last: %d, since death_rates has %d. It has %d.", n-1, n, len(p.TransitionRates))
	}
	return model.Chain{Transition: p.TransitionRates, Death: p.DeathRates, Birth: p.BirthRates}.Tree(), nil
}

func readGeneralTree(p *parameters) (*model.Tree, error) {
	var faults problem.List
	n, total := len(p.DeathRates), floats.Sum(p.Initial)
	if len(p.Initial) != n {
		faults.Option("/parameters/initial", "This needs one chance for each phase: %d, as death_rates has. It has %d.", n, len(p.Initial))
	} else if math.Abs(total-1) > sumTolerance {
		faults.Option("/parameters/initial", "These chances must add up to 1; they add up to %.8g.", total)
	}
	checkSquare(&faults, "/parameters/d0", p.D0, n)
	checkSquare(&faults, "/parameters/d1", p.D1, n)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	for i, row := range p.D0 {
		for j, rate := range row {
			if j != i && rate < 0 {
				faults.Option(fmt.Sprintf("/parameters/d0/%d/%d", i, j), "Off the diagonal, d0 holds rates, which cannot be negative.")
			}
		}
		if events := changeRate(row, i) + floats.Sum(p.D1[i]) + p.DeathRates[i]; math.Abs(row[i]+events) > sumTolerance*events {
			faults.Option(fmt.Sprintf("/parameters/d0/%d/%d", i, i),
				"The diagonal must be minus the phase's other rates in d0, d1 and death_rates together: %.10g. It is %.10g.",
				-events, row[i])
		}
	}
	initial := floats.ScaleTo(make([]float64, n), 1/total, p.Initial)
	return model.NewTree(initial, p.D0, p.D1, p.DeathRates), faults.Err()
}

// changeRate sums a row of d0 off its diagonal.
func changeRate(row []float64, phase int) float64 {
	return floats.Sum(row[:phase]) + floats.Sum(row[phase+1:])
}

func checkSquare(faults *problem.List, pointer string, matrix [][]float64, n int) {
	if len(matrix) != n {
		faults.Option(pointer, "This needs one row for each phase: %d, as death_rates has. It has %d.", n, len(matrix))
	}
	for i, row := range matrix {
		if len(row) != n {
			faults.Option(fmt.Sprintf("%s/%d", pointer, i), "Each row needs one rate for each phase: %d. This has %d.", n, len(row))
		}
	}
}

// checkSpan refuses a span of time that holds too many events to be computed accurately.
func checkSpan(tree *model.Tree, pointer string, span float64) error {
	if events := tree.FastestRate() * span; events > model.MostEvents {
		return problem.TooMuchWork(pointer, "The fastest phase has %s events in a time of %s, and above %s the answer would lose accuracy. "+
			"Use shorter times or slower rates.", family.Round(events), family.Round(span), family.Round(model.MostEvents))
	}
	return nil
}

func chainParameters(chain model.Chain) *parameters {
	return &parameters{TransitionRates: chain.Transition, DeathRates: chain.Death, BirthRates: chain.Birth}
}
