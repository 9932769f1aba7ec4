package missed

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// mass is the forward probability of one value, and that times the expected score so far.
type mass struct {
	probability float64
	score       vector
}

// passes sums a chain over its windows.
type passes struct {
	chain
	now, next []mass
	// covariance is that of the complete-data score, given the counts.
	covariance matrix
}

// sum returns the logarithm of the chain's total density, or NaN if it cannot be found.
// reach is raised until no window cuts off any probability.
func (p *passes) sum(ctx context.Context, reach *float64) float64 {
	const widening, mostReach = 1.4, 3 * usualReach
	for ; *reach < mostReach; *reach *= widening {
		logUnit := p.lay(*reach)
		for i := 1; i < len(p.links); i += 2 {
			slices.Reverse(p.links[i].factor)
		}
		p.backward(ctx)
		if total := logUnit + p.forward(ctx); math.IsNaN(total) || !p.cutsOff() {
			return total
		}
	}
	return math.NaN()
}

// joint places a link's kernel: point j of its earlier node and point k of its later one
// are joined by kernel[offset + j·earlier − k·later]. The newcomers' kernel has been reversed for that.
type joint struct {
	kernel                 []float64
	offset, earlier, later int
}

func (p *passes) joint(i int) joint {
	l, before, after := &p.links[i], &p.nodes[i], &p.nodes[i+1]
	j := joint{kernel: l.factor, earlier: int(before.stride / l.stride), later: int(after.stride / l.stride)}
	j.offset = before.first*j.earlier - after.first*j.later
	if l.sign < 0 {
		j.offset -= l.first
	} else {
		j.offset += l.first + len(l.factor) - 1
	}
	return j
}

// reaching returns the earlier points, of so many, that point k is joined to, and the first one's place in the kernel.
func (j *joint) reaching(k, points int) (from, to, place int) {
	shift := j.offset - k*j.later
	from, to = max(0, -shift), max(0, len(j.kernel)-shift)
	if j.earlier > 1 {
		from, to = (from+j.earlier-1)/j.earlier, (to+j.earlier-1)/j.earlier
	}
	to = min(to, points)
	return min(from, to), to, shift + from*j.earlier
}

// longLink is the number of products in a link from which it is worth a look at the context.
const longLink = 1 << 14

func (p *passes) backward(ctx context.Context) {
	for i := len(p.nodes) - 1; i >= 0; i-- {
		n := &p.nodes[i]
		n.backward, n.posterior = p.take(len(n.factor)), p.take(len(n.factor))
		if i == len(p.links) {
			floats.AddConst(1, n.backward)
			continue
		}
		later, joint := &p.nodes[i+1], p.joint(i)
		if len(joint.kernel)*len(n.factor) > longLink && ctx.Err() != nil {
			continue
		}
		for k, following := range later.backward {
			from, to, place := joint.reaching(k, len(n.backward))
			reached, weight := n.backward[from:to], following*later.factor[k]
			for j := range reached {
				reached[j] += weight * joint.kernel[place+j*joint.earlier]
			}
		}
		floats.Scale(1/floats.Max(n.backward), n.backward)
	}
}

// forward returns the logarithm of the total, and leaves each node's posterior.
func (p *passes) forward(ctx context.Context) (logTotal float64) {
	p.covariance = matrix{}
	scale := 1.0
	for i := range p.nodes {
		n := &p.nodes[i]
		if len(p.now)*len(n.factor) > longLink && ctx.Err() != nil {
			return math.NaN()
		}
		p.next = slices.Grow(p.next[:0], len(n.factor))[:len(n.factor)]
		var joint joint
		if i > 0 {
			joint = p.joint(i - 1)
		}
		total := 0.0
		for k, factor := range n.factor {
			if i == 0 {
				p.next[k] = mass{probability: factor}
			} else {
				p.next[k].convolve(p.now, &joint, k, factor*scale)
			}
			total += p.next[k].probability
		}
		p.now, p.next, scale = p.next, p.now, 1/total
		logTotal += math.Log(total)
		p.absorb(n)
	}
	return logTotal
}

// convolve sets m to weight times the sum of the earlier masses that reach point k.
func (m *mass) convolve(earlier []mass, joint *joint, k int, weight float64) {
	from, to, place := joint.reaching(k, len(earlier))
	earlier = earlier[from:to]
	// Arrays are not kept in registers, and this loop is most of a fit.
	var probability, a, b, c, d float64
	kernel, step := joint.kernel, joint.earlier
	for j := range earlier {
		e, f := &earlier[j], kernel[place+j*step]
		probability += f * e.probability
		a, b, c, d = a+f*e.score[0], b+f*e.score[1], c+f*e.score[2], d+f*e.score[3]
	}
	m.probability = weight * probability
	m.score[0], m.score[1], m.score[2], m.score[3] = weight*a, weight*b, weight*c, weight*d
}

// absorb finds a node's posterior, and adds its part of the score to the masses and to the covariance.
func (p *passes) absorb(n *node) {
	total, mean := 0.0, 0.0
	for k := range p.now {
		n.posterior[k] = p.now[k].probability * n.backward[k]
		total, mean = total+n.posterior[k], mean+n.posterior[k]*float64(k)
	}
	scale := 1 / total
	mean *= scale
	var withEarlier vector
	variance := 0.0
	for k := range p.now {
		m, deviation := &p.now[k], n.stride*(float64(k)-mean)
		n.posterior[k] *= scale
		variance += n.posterior[k] * deviation * deviation
		shared, own := n.backward[k]*scale*deviation, m.probability*deviation
		for i := range dimensions {
			withEarlier[i] += shared * m.score[i]
			m.score[i] += own * n.score[i]
		}
	}
	n.excess, n.posteriorVariance = n.stride*float64(n.first)-n.least+n.stride*mean, variance
	withEarlier.add(variance/2, n.score)
	p.covariance.addOuter(1, withEarlier, n.score)
	p.covariance.addOuter(1, n.score, withEarlier)
}

// cutsOff reports probability at an end of a window. A log-concave posterior has even less beyond it.
func (p *passes) cutsOff() bool {
	const negligible = 1e-10
	for i := range p.nodes {
		n := &p.nodes[i]
		if n.posterior[len(n.posterior)-1] > negligible || (n.posterior[0] > negligible && n.stride*float64(n.first-1) >= n.least) {
			return true
		}
	}
	return false
}
