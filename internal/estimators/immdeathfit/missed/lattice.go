package missed

import "math"

// window is the values over which an unknown is summed: stride × (first, first + 1, …).
type window struct {
	first  int
	stride float64
	// factor is the unknown's tilted part of the density at each value, in units of that at anchor.
	factor []float64
	anchor float64
}

// usualReach is how many standard deviations a window first spans on each side.
const usualReach = 7

// widestStride spaces the terms as widely as keeps a sum exact. By Poisson's summation formula, every
// h-th term of a count with variance v = 1/curvature misses its sum by about exp(−v·(1 − cos 2π/h)).
func widestStride(curvature float64) float64 {
	const exponent, widest = 26, 1e3
	if cosine := 1 - exponent*curvature; cosine > -1 {
		return min(math.Floor(2*math.Pi/math.Acos(min(cosine, 1))), widest)
	}
	return 1
}

// strides returns that of the survivors and the links, and that of N, which is a multiple of it.
// The survivors are summed over first, so N can be spaced widely even where few die or few survive.
func (c *chain) strides() (fine, coarse float64) {
	var ofSurvivors, ofPresent float64
	for i := 0; i < len(c.nodes); i += 2 {
		curvature := c.nodes[i].diagonal
		if i > 0 {
			curvature -= c.links[i-1].curvature * c.links[i-1].curvature / c.nodes[i-1].diagonal
		}
		if i < len(c.links) {
			curvature -= c.links[i].curvature * c.links[i].curvature / c.nodes[i+1].diagonal
			ofSurvivors = max(ofSurvivors, c.nodes[i+1].diagonal)
		}
		ofPresent = max(ofPresent, curvature)
	}
	coarse = widestStride(ofPresent)
	fine = min(widestStride(ofSurvivors), coarse)
	return fine, fine * math.Floor(coarse/fine)
}

// take returns zeroed room that lasts until the next lay.
func (c *chain) take(size int) []float64 {
	if len(c.arena)+size > cap(c.arena) {
		c.arena = make([]float64, 0, 2*cap(c.arena)+size)
	}
	c.arena = c.arena[:len(c.arena)+size]
	room := c.arena[len(c.arena)-size:]
	clear(room)
	return room
}

// open returns a window whose factor holds the logarithm slope·(x − anchor).
func (c *chain) open(mode, variance, least, reach, stride, slope float64) window {
	// A count's upper tail is longer than a normal one.
	const below, above = 0.2, 0.8
	sd := math.Sqrt(variance)
	first := math.Ceil(max(least, mode-reach*(sd+below)) / stride)
	last := math.Ceil((mode + reach*(sd+above)) / stride)
	w := window{first: int(first), stride: stride, factor: c.take(int(last-first) + 1),
		anchor: stride * max(first, math.Round(mode/stride))}
	for i := range w.factor {
		w.factor[i] = slope * (stride*(first+float64(i)) - w.anchor)
	}
	return w
}

// lay opens every window, and returns the logarithm of the units that their factors are in.
func (c *chain) lay(reach float64) (logUnit float64) {
	c.arena = c.arena[:0]
	fine, coarse := c.strides()
	for i := range c.nodes {
		n := &c.nodes[i]
		slope := n.weight
		if i > 0 {
			slope += c.links[i-1].sign * c.links[i-1].tilt
		}
		if i < len(c.links) {
			slope -= c.links[i].sign * c.links[i].tilt
		}
		n.window = c.open(c.mode[i], n.variance, n.least, reach, [2]float64{coarse, fine}[i%2], slope)
		logUnit += n.weight*n.anchor + n.addLogFactorials(n.power, 0)
		for _, count := range n.counts {
			logUnit += n.addLogFactorials(-1, count)
		}
		n.exponentiate()
	}
	for i := range c.links {
		l, d := &c.links[i], c.difference(i)
		// Counts can only make the deaths and the newcomers less variable than Poisson.
		l.window = c.open(d, d, 0, reach, fine, l.weight-l.tilt)
		logUnit += l.weight*l.anchor + l.addLogFactorials(-1, 0) + l.tilt*(l.sign*(c.nodes[i+1].anchor-c.nodes[i].anchor)-l.anchor)
		l.exponentiate()
	}
	return logUnit + float64(len(c.links)/2)*math.Log(fine*coarse) + math.Log(coarse)
}

func (w *window) exponentiate() {
	for i, logarithm := range w.factor {
		w.factor[i] = math.Exp(logarithm)
	}
}

var logFactorials = func() (table [4096]float64) {
	for n := range table {
		table[n], _ = math.Lgamma(float64(n) + 1)
	}
	return table
}()

func logFactorial(n float64) float64 {
	if n < float64(len(logFactorials)) {
		return logFactorials[int(n)]
	}
	value, _ := math.Lgamma(n + 1)
	return value
}

// addLogFactorials adds power·log (x − shift)! to the window, less its value at the anchor, which it returns.
func (w *window) addLogFactorials(power, shift float64) float64 {
	const leastForStirling = 1000
	stride := w.stride
	first, anchor := stride*float64(w.first)-shift, w.anchor-shift
	base := logFactorial(anchor)
	switch {
	case first+stride*float64(len(w.factor)) <= float64(len(logFactorials)):
		for i, n, step := 0, int(first), int(stride); i < len(w.factor); i, n = i+1, n+step {
			w.factor[i] += power * (logFactorials[n] - base)
		}
	case first < leastForStirling:
		for i := range w.factor {
			w.factor[i] += power * (logFactorial(first+stride*float64(i)) - base)
		}
	default:
		// The difference of two Stirling series keeps the digits that large factorials would cancel.
		logAnchor := math.Log(anchor)
		for i := range w.factor {
			n := first + stride*float64(i)
			w.factor[i] += power * ((n+0.5)*math.Log1p((n-anchor)/anchor) + (n-anchor)*(logAnchor-1-1/(12*n*anchor)))
		}
	}
	return power * base
}
