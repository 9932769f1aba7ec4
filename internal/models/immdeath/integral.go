package immdeath

import (
	"context"
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"progeny/internal/numeric/solve"
)

// Moments is a density's normalising constant, and the moments of its statistics.
type Moments struct {
	// LogMass is the log of the integral of the exponential over the region.
	LogMass    float64
	Mean       [Statistics]float64
	Covariance [Statistics][Statistics]float64
}

// cutoff is the fall in the exponent past which nothing adds to an integral.
const cutoff = 40

// powers holds the integrals of uⁱ·vʲ, for i + j up to 4.
type powers [5][5]float64

func (p *powers) add(other *powers) {
	for i := range p {
		for j := range 5 - i {
			p[i][j] += other[i][j]
		}
	}
}

// Moments integrates the density over a region, to about ten digits. Each strip
// is first trimmed to where the mass lies, so a narrow peak is never missed.
func (d *Density) Moments(ctx context.Context, region *Region) (*Moments, error) {
	f, err := d.over(region)
	if err != nil {
		return nil, err
	}
	peaks, top := make([]float64, len(region.strips)), math.Inf(-1)
	for i := range region.strips {
		peaks[i] = f.argmax(&region.strips[i])
		top = max(top, f.maximumAt(&region.strips[i], peaks[i]))
	}
	if !(math.Abs(top) <= MaxExponent) {
		return nil, ErrTooSteep
	}
	var total powers
	for i := range region.strips {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		part := integrand{exponent: &f, strip: &region.strips[i], top: top}
		if part.trim(peaks[i]) {
			whole := part.panel(0, math.Pi)
			part.refine(0, math.Pi, &whole, 1e-9*whole[0][0]+1e-12*total[0][0], 10, &total)
		}
	}
	if mass := total[0][0]; !(mass > 0) || math.IsInf(mass, 1) {
		return nil, ErrTooSteep
	}
	return total.moments(top + math.Log(d.Scale.Y)), nil
}

func (p *powers) moments(logFactor float64) *Moments {
	orders := [Statistics][2]int{{1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}
	m := &Moments{LogMass: logFactor + math.Log(p[0][0])}
	for i, a := range orders {
		m.Mean[i] = p[a[0]][a[1]] / p[0][0]
	}
	for i, a := range orders {
		for j, b := range orders {
			m.Covariance[i][j] = p[a[0]+b[0]][a[1]+b[1]]/p[0][0] - m.Mean[i]*m.Mean[j]
		}
	}
	return m
}

// argmax returns the x at which the exponent is highest in a strip. If it is not
// concave the maximum may be local, and is then only a scale for the sum.
func (f *exponent) argmax(s *strip) float64 {
	width := s.right - s.left
	share, _ := solve.Minimum(func(t float64) float64 { return -f.maximumAt(s, s.left+t*width) }, 0, 1, 1e-9)
	best := s.left + share*width
	for _, end := range [2]float64{s.left, s.right} {
		if f.maximumAt(s, end) > f.maximumAt(s, best) {
			best = end
		}
	}
	return best
}

// integrand is a density on one strip, from left to right, over exp(top).
type integrand struct {
	*exponent
	strip            *strip
	left, right, top float64
}

// trim sets the range of x that matters, and reports whether there is any.
func (g *integrand) trim(peak float64) bool {
	g.left, g.right = g.strip.left, g.strip.right
	if !g.concave() {
		return true
	}
	margin := func(x float64) float64 { return g.maximumAt(g.strip, x) - g.top + cutoff }
	if margin(peak) <= 0 {
		return false
	}
	for _, end := range [2]*float64{&g.left, &g.right} {
		if atEnd := margin(*end); atEnd < 0 {
			*end = solve.Root(margin, peak, *end, margin(peak), atEnd, 1e-12*math.Abs(*end-peak))
		}
	}
	return g.right > g.left
}

// refine halves a panel until its halves agree with it, and adds them to total.
func (g *integrand) refine(from, to float64, whole *powers, tolerance float64, splits int, total *powers) {
	middle := (from + to) / 2
	first, second := g.panel(from, middle), g.panel(middle, to)
	if splits > 0 && math.Abs(first[0][0]+second[0][0]-whole[0][0]) > tolerance {
		g.refine(from, middle, &first, tolerance, splits-1, total)
		g.refine(middle, to, &second, tolerance, splits-1, total)
		return
	}
	total.add(&first)
	total.add(&second)
}

// panel integrates over a range of the angle in x = middle − half·cos(angle),
// which smooths the ends of a disc and crowds the nodes where a strip is cut off.
func (g *integrand) panel(from, to float64) (sum powers) {
	half := (g.right - g.left) / 2
	for _, node := range shortRule {
		sine, cosine := math.Sincos(from + node.place*(to-from))
		x := g.left + half*(1-cosine)
		column, u, weight := g.column(x), g.u(x), node.weight*(to-from)*half*sine
		for i := range sum {
			for j := range 5 - i {
				sum[i][j] += weight * column[j]
			}
			weight *= u
		}
	}
	return sum
}

// column returns the integrals of vʲ over the strip's segment at x.
func (g *integrand) column(x float64) (sum [5]float64) {
	low, high := g.strip.span(x)
	low, high = g.v(low), g.v(high)
	line := g.alongV(g.u(x))
	peak := line.peak(low, high)
	if line.c <= 0 {
		// The root of |derivative|·t − c·t² = cutoff is as far as the mass reaches from the peak.
		derivative := math.Abs(line.b + 2*line.c*peak)
		reach := 2 * cutoff / (derivative + math.Sqrt(derivative*derivative-4*line.c*cutoff))
		low, high = max(low, peak-reach), min(high, peak+reach)
	}
	rule, width := longRule, high-low
	if math.Abs(line.b+line.c*(low+high))*width+2*math.Abs(line.c)*width*width < 16 {
		rule = shortRule
	}
	for _, node := range rule {
		v := low + node.place*width
		term := node.weight * width * math.Exp(line.at(v)-g.top)
		for j := range sum {
			sum[j] += term
			term *= v
		}
	}
	return sum
}

type node struct{ place, weight float64 }

var shortRule, longRule = legendre(16), legendre(40)

// legendre returns the Gauss-Legendre rule on [0, 1].
func legendre(n int) []node {
	rule := make([]node, n)
	for i := range rule {
		rule[i].place, rule[i].weight = quad.Legendre{}.FixedLocationSingle(n, i, 0, 1)
	}
	return rule
}
