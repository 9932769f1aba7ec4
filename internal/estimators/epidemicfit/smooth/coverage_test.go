package smooth

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

var replicates = flag.Int("replicates", 12, "simulated outbreaks for each design in the tests of coverage")

var courses = []struct {
	name  string
	theta func(step int) float64
}{
	{"smooth", func(step int) float64 { return 1.05 + 0.3*math.Sin(2*math.Pi*float64(step)/100) }},
	{"linear", func(step int) float64 { return 1.4 - 0.75*float64(step)/300 }},
	{"stepped", func(step int) float64 { return []float64{1.35, 0.8, 1.2, 0.85}[step/75] }},
}

// surviving draws outbreaks until one has cases in its last month.
func (o outbreak) surviving(stream *random.Stream, steps int) []float64 {
	for {
		if cases := o.draw(stream, steps); floats.Sum(cases[steps-30:]) > 10 {
			return cases
		}
	}
}

// centredWindow is the estimate of Cori et al. (2013) in the week about a step, with their prior.
func centredWindow(cases, a []float64, step int) float64 {
	shape, rate := 1.0, 0.2
	for day := step - 3; day <= step+3; day++ {
		shape += cases[day]
		for lag := range min(day, len(a)) {
			rate += a[lag] * cases[day-1-lag]
		}
	}
	return shape / rate
}

func TestKnownRIsCoveredAndBeatsWeeklyWindows(t *testing.T) {
	for i, course := range courses {
		for _, size := range []float64{poisson, 5} {
			o := outbreak{Weights: Weights{A: covid}, theta: course.theta, first: 30, size: size}
			var all, last tally
			ours, windows := 0.0, 0.0
			for replicate := range *replicates {
				cases := o.surviving(random.New(3, int64(i), int64(replicate)), 300)
				fit := mustFit(t, Series{Cases: cases, Weekdays: true}, o.Weights)
				last.add(fit.last().Reproduction.Lower, course.theta(299), fit.last().Reproduction.Upper)
				for step := 14; step < 297; step++ {
					r, truth := fit.Steps[step].Reproduction, course.theta(step)
					all.add(r.Lower, truth, r.Upper)
					ours += math.Abs(r.Value - truth)
					windows += math.Abs(centredWindow(cases, covid, step) - truth)
				}
			}
			name := fmt.Sprintf("%s R with k = %g", course.name, size)
			all.check(t, name, 0.9, 0.98)
			t.Logf("%s: error %.2f of the windows'; coverage at the last step %.2f", name, ours/windows, last.held/last.all)
			if ours > 0.7*windows {
				t.Errorf("%s: the error is %.2f of the windows'", name, ours/windows)
			}
		}
	}
}

// Each layout turns the same kind of outbreak into what a health office might publish.
func TestKnownRIsCoveredInEveryLayout(t *testing.T) {
	const days = 210
	imported := make([]float64, days)
	for day := range imported {
		imported[day] = float64(40 * (day / 10 % 2))
	}
	plain := outbreak{Weights: Weights{A: covid}, theta: courses[0].theta, first: 300, size: 20}
	seeded, mixed := plain, plain
	seeded.imported, seeded.theta = imported, func(day int) float64 { return plain.theta(day) - 0.25 }
	mixed.Weights, mixed.theta = Weights{A: short, B: []float64{0, 0, 0, 0.1, 0.1, 0.05}}, seeded.theta
	blanks := func(accumulated bool) func([]float64) Series {
		return func(cases []float64) Series {
			s := Series{Cases: cases, Accumulated: make([]bool, days), Weekdays: true}
			for day := range cases {
				if day%week == 4 || day%week == 5 {
					if s.Accumulated[day] = accumulated; accumulated {
						cases[day+1] += cases[day]
					}
					cases[day] = math.NaN()
				}
			}
			return s
		}
	}
	for _, layout := range []struct {
		name string
		outbreak
		publish func(cases []float64) Series
	}{
		{"imports", seeded, func(cases []float64) Series { return Series{Cases: cases, Imported: imported} }},
		{"weights b", mixed, func(cases []float64) Series { return Series{Cases: cases, History: 6} }},
		{"unknown weekends", plain, blanks(false)},
		{"accumulated weekends", plain, blanks(true)},
		{"weekly sums", plain, func(cases []float64) Series { return Series{Cases: weeklySums(cases), Substeps: week} }},
		{"weekly sums with imports", seeded, func(cases []float64) Series {
			return Series{Cases: weeklySums(cases), Imported: weeklySums(imported), Substeps: week}
		}},
	} {
		var all tally
		for replicate := range *replicates {
			series := layout.publish(layout.surviving(random.New(4, int64(replicate)), days))
			fit, length := mustFit(t, series, layout.Weights), max(1, series.Substeps)
			for step := 14 / length; step < len(fit.Steps); step++ {
				all.add(fit.Steps[step].Theta.Lower, layout.theta(step*length+length/2), fit.Steps[step].Theta.Upper)
			}
		}
		all.check(t, layout.name, 0.9, 0.995)
	}
}

func TestIncompleteTailIsCovered(t *testing.T) {
	const days, horizon = 70, 14
	var dispersion tally
	for i, c := range []struct{ first, shareError, power float64 }{{3000, 0, 1}, {3000, 0.2, 1}, {3000, 1, 2.5}, {40, 0.5, 2.5}} {
		var reproduction, nowcast, forecast tally
		for replicate := range 5 * *replicates {
			stream := random.New(5, int64(i), int64(replicate))
			phase := 100 * stream.Float64()
			o := outbreak{Weights: Weights{A: short}, first: c.first, size: 40}
			o.theta = func(day int) float64 { return 1.03 + 0.15*math.Sin(2*math.Pi*(float64(day)+phase)/100) }
			cases, z := o.draw(stream, days+horizon), stream.NormFloat64()
			s := Series{Cases: make([]float64, days), Share: make([]float64, days), ShareLogError: make([]float64, days)}
			for day := range days {
				s.Share[day] = math.Pow(min(1, float64(days-day)/6), c.power)
				s.ShareLogError[day] = c.shareError * max(0, 1-float64(days-day)/6)
				s.Cases[day] = stream.Binomial(cases[day], min(1, s.Share[day]*math.Exp(z*s.ShareLogError[day])))
			}
			fit := mustFit(t, s, o.Weights)
			reproduction.add(fit.last().Reproduction.Lower, o.theta(days-1), fit.last().Reproduction.Upper)
			dispersion.add(fit.Dispersion.Lower, o.size, fit.Dispersion.Upper)
			for day := days - 5; day < days; day++ {
				nowcast.add(fit.Nowcast(day).Quantile(0.025), cases[day], fit.Nowcast(day).Quantile(0.975))
			}
			for ahead, count := range mustForecast(t, fit, Future{Steps: horizon}) {
				forecast.add(count.Quantile(0.025), cases[days+ahead], count.Quantile(0.975))
			}
		}
		for name, held := range map[string]tally{"the last R": reproduction, "the nowcast": nowcast, "the forecast": forecast} {
			held.check(t, fmt.Sprintf("%s in %+v", name, c), 0.88, 1)
		}
	}
	dispersion.check(t, "k", 0.88, 0.99)
}
