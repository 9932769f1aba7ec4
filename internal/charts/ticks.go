package charts

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

const (
	tickGap          = 10
	tickLineHeight   = 16
	maxCategoryWidth = 250
)

// ticks gives round ticks in the unit range, as many as have room along an
// axis of a length.
func (s scale) ticks(length vg.Length, across bool) plot.ConstantTicks {
	if len(s.categories) > 0 {
		return s.place(s.categoryTicks(length))
	}
	wanted := max(int(length/33), 2)
	if across {
		wanted = max(int(length/52), 2)
	}
	for ; ; wanted-- {
		var ticks plot.ConstantTicks
		switch {
		case s.log:
			ticks = s.place(logTicks(s.min, s.max, wanted))
		case s.dates && s.min > firstDay && s.max < lastDay:
			ticks = s.place(dateTicks(s.min, s.max, wanted))
		default:
			ticks = s.place(linearTicks(s.min, s.max, wanted, !s.fractions))
		}
		if !across || wanted == 1 || haveRoom(ticks, length) {
			return ticks
		}
	}
}

func (s scale) place(ticks []plot.Tick) plot.ConstantTicks {
	var placed plot.ConstantTicks
	for _, tick := range ticks {
		if u := s.unit(tick.Value); u >= 0 && u <= 1 {
			placed = append(placed, plot.Tick{Value: u, Label: tick.Label})
		}
	}
	return placed
}

func haveRoom(ticks []plot.Tick, length vg.Length) bool {
	for i := 1; i < len(ticks); i++ {
		need := (tickStyle.Width(ticks[i-1].Label)+tickStyle.Width(ticks[i].Label))/2 + tickGap
		if vg.Length(ticks[i].Value-ticks[i-1].Value)*length < need {
			return false
		}
	}
	return true
}

// categoryTicks names every category, or every few where they are too many.
func (s scale) categoryTicks(length vg.Length) []plot.Tick {
	each := length / vg.Length(len(s.categories))
	every := max(int(math.Ceil(float64(tickLineHeight/each))), 1)
	var ticks []plot.Tick
	for i := 0; i < len(s.categories); i += every {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(s.categories[i], tickStyle, maxCategoryWidth)})
	}
	return ticks
}

// roundStep is the least of 1, 2 or 5 times a power of ten that reaches least.
func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least {
			return multiple * power
		}
	}
	return 10 * power
}

func linearTicks(low, high float64, wanted int, whole bool) []plot.Tick {
	step := roundStep((high - low) / float64(wanted))
	if whole {
		step = max(step, 1)
	}
	var ticks []plot.Tick
	first := math.Ceil(low / step)
	for i := range wanted + 1 {
		if v := (first + float64(i)) * step; v <= high {
			ticks = append(ticks, plot.Tick{Value: v, Label: formatTick(v, step, max(-low, high))})
		}
	}
	return ticks
}

// logTicks takes and places logarithms, and labels them with plain values.
func logTicks(low, high float64, wanted int) []plot.Tick {
	var ticks []plot.Tick
	decades := high - low
	if decades < 0.9 && low > -300 && high < 300 {
		for _, tick := range linearTicks(math.Pow(10, low), math.Pow(10, high), wanted, false) {
			ticks = append(ticks, plot.Tick{Value: math.Log10(tick.Value), Label: tick.Label})
		}
		return ticks
	}
	multiples, step := []float64{1}, max(math.Ceil(decades/float64(wanted)), 1)
	if 3*decades <= float64(wanted) {
		multiples = []float64{1, 2, 5}
	} else if 2*decades <= float64(wanted) {
		multiples = []float64{1, 3}
	}
	first := math.Floor(low/step) * step
	for i := range wanted + 2 {
		power := first + float64(i)*step
		for _, multiple := range multiples {
			label := strconv.Itoa(int(multiple)) + "×10" + superscript(int(power))
			if low > -5 && high < 7 {
				v := multiple * math.Pow(10, power)
				label = formatTick(v, v, v)
			}
			ticks = append(ticks, plot.Tick{Value: power + math.Log10(multiple), Label: strings.TrimPrefix(label, "1×")})
		}
	}
	return ticks
}

// formatTick writes the digits that tell ticks a step apart, on an axis that
// reaches size. Thousands are grouped from 10,000, which spares years.
func formatTick(v, step, size float64) string {
	if v == 0 {
		return "0"
	}
	if v < 0 {
		return "−" + formatTick(-v, step, size)
	}
	place := int(math.Floor(math.Log10(step) + 1e-9))
	if size >= 1e8 || size < 1e-4 {
		digits := max(int(math.Floor(math.Log10(v)+1e-13))-place, 0)
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', digits, 64), "e")
		power, _ := strconv.Atoi(exponent)
		return mantissa + "×10" + superscript(power)
	}
	label := strconv.FormatFloat(v, 'f', max(-place, 0), 64)
	if size >= 1e4 {
		for i := strings.IndexByte(label+".", '.') - 3; i > 0; i -= 3 {
			label = label[:i] + "," + label[i:]
		}
	}
	return label
}

func superscript(n int) string {
	raised := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(r rune) rune {
		if r == '-' {
			return '⁻'
		}
		return raised[r-'0']
	}, strconv.Itoa(n))
}
