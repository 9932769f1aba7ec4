package mbtfit

import (
	"slices"

	"progeny/internal/models/mbt"
)

// lossSeconds estimates one value and gradient of the loss.
func (o Options) lossSeconds(size Size, phases int) float64 {
	n, brood := float64(phases), float64(size.MostOffspring)
	entries := (n + 1) * (n + 4) / 2
	if o.Method == Regression {
		return 1e-9 * (1000 + entries*(160*float64(size.Widths)+3*float64(size.Classes)))
	}
	return 1e-9 * (1000 + 0.5*float64(size.Records)*(25+0.4*n*n) + 1.7*entries*(brood+1)*(30+2*brood))
}

func (o Options) multistartSeconds(size Size, phases, starts int) float64 {
	if phases == 1 {
		return 30 * o.lossSeconds(size, 1)
	}
	return float64(starts+2) * (20 + 8*float64(phases)) * o.lossSeconds(size, phases)
}

// FitSeconds estimates the computing time of Fit. Whether it goes on to more phases is not known before,
// so a share of that is counted: it is common after one number of phases, and rare after a choice among several.
func (o Options) FitSeconds(size Size) float64 {
	_, further := o.morePhases(size)
	if len(o.Phases) > 1 {
		return o.searchSeconds(size) + further/20
	}
	return o.searchSeconds(size) + further/3
}

func (o Options) searchSeconds(size Size) (seconds float64) {
	for phases := 1; phases <= slices.Max(o.Phases); phases++ {
		if slices.Contains(o.Phases, phases) {
			seconds += o.multistartSeconds(size, phases, o.Starts) + o.holdOutSeconds(size, phases)
		} else {
			seconds += o.multistartSeconds(size, phases, min(o.Starts, intermediateStarts))
		}
	}
	return seconds
}

func (o Options) holdOutSeconds(size Size, phases int) float64 {
	folds := o.Folds
	if !o.HoldsOut() {
		return 0
	} else if o.Method == Regression {
		folds = size.Classes
	}
	return float64(folds) * o.multistartSeconds(size, phases, o.refitStarts())
}

// ScoreSeconds estimates the computing time of Score.
func ScoreSeconds(tree *mbt.Tree, size Size, classLength float64) float64 {
	if size.Records == 0 {
		return 0
	}
	return 1e-9 * (0.4*tree.ClassWork(classLength, size.MostOffspring) + float64(size.Records*(50+tree.Phases()*tree.Phases())))
}

// LikelyPhases guesses the number of phases that will be chosen.
func (o Options) LikelyPhases() int { return o.Phases[(len(o.Phases)-1)/2] }

// DeltaSeconds estimates the computing time of Delta.
func (o Options) DeltaSeconds(size Size, spans int) float64 {
	phases := o.LikelyPhases()
	return 6 * float64(phases) * (o.lossSeconds(size, phases) + MeasureSeconds(phases, spans))
}

// BootstrapSeconds estimates the computing time of Bootstrap.
func (o Options) BootstrapSeconds(size Size, spans, resamples int) float64 {
	phases := o.LikelyPhases()
	return float64(resamples) * (o.multistartSeconds(size, phases, o.resampleStarts()) + MeasureSeconds(phases, spans))
}

// MeasureSeconds estimates the computing time of Measure.
func MeasureSeconds(phases, spans int) float64 {
	n := float64(phases)
	return 1e-9 * (5000 + 10*n*n*n + float64(spans)*(1000+200*n+3*n*n))
}
