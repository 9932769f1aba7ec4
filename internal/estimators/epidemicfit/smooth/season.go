package smooth

import (
	"context"
	"math"
)

const (
	// seasonWidth is the standard deviation, in years, of the window about a date: seasons come weeks early or late.
	seasonWidth = 3.0 / 52
	// seasonYears is the most years that guide a forecast.
	seasonYears = 10
	// seasonWeight is the part of earlier years' log θ that is expected again.
	seasonWeight = 0.7
	// levelPull is the fall in log θ for each unit by which the log of the cases is above earlier years'.
	// Many cases use up the susceptible, and few let them build up.
	levelPull = 0.04
	// largestGap limits that pull: a year with over seven times the cases of the others is not like them.
	largestGap = 2
)

// usual is what earlier years had about a date.
type usual struct {
	logTheta float64
	// level is the log of one more than the expected cases in a step.
	level float64
}

// target returns the log θ that is expected of a step with this mean.
func (u usual) target(mean float64) float64 {
	return seasonWeight*u.logTheta - levelPull*max(-largestGap, min(math.Log1p(mean)-u.level, largestGap))
}

// UsesSeason reports whether a forecast is guided by earlier years.
func (f *Fit) UsesSeason(future Future) bool {
	return future.StepsPerYear >= 4 && float64(len(f.Steps)-f.First) >= future.StepsPerYear
}

// season returns what is usual at each step ahead, or nil. If ctx ends it stops early.
func (f *Fit) season(ctx context.Context, future Future) []usual {
	if !f.UsesSeason(future) {
		return nil
	}
	season := make([]usual, future.Steps)
	for ahead := 0; ahead < len(season) && ctx.Err() == nil; ahead++ {
		season[ahead] = f.earlierYears(len(f.Steps)+ahead, future.StepsPerYear)
	}
	return season
}

// earlierYears averages the posterior about the same date in the years before a step.
func (f *Fit) earlierYears(step int, year float64) usual {
	width, last := max(seasonWidth*year, 0.5), len(f.Steps)-1
	var logTheta, level moments
	for centre := float64(step) - year; centre > float64(last)-seasonYears*year; centre -= year {
		for i := max(f.First, int(centre-3*width)); i <= min(last, int(centre+3*width)); i++ {
			z, posterior := (float64(i)-centre)/width, f.posterior[f.periodAt(i)]
			weight := math.Exp(-z * z / 2)
			logTheta.add(weight, posterior.logTheta)
			level.add(weight, normal{mean: math.Log1p(math.Exp(posterior.logMean.mean))})
		}
	}
	return usual{logTheta: logTheta.mean, level: level.mean}
}
