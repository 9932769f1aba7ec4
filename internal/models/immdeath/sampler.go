package immdeath

import (
	"context"
	"math"
	"slices"

	"progeny/internal/numeric/random"
)

// Sampler draws locations exactly, by rejection under boxes that cover the
// region and are each as high as the density's highest point in them.
type Sampler struct {
	exponent
	region     *Region
	boxes      []box
	cumulative []float64
}

type box struct {
	strip                    *strip
	left, right, bottom, top float64
	// envelope is the highest exponent in the box, and share its volume over the density's.
	envelope, share float64
}

// NewSampler covers a density whose exponent is concave. It returns ErrTooSteep
// if it cannot do so closely enough for drawing to be quick.
func NewSampler(ctx context.Context, region *Region, density Density) (*Sampler, error) {
	const closeEnough, tooLoose, mostBoxes = 2, 50, 50_000
	moments, err := density.Moments(ctx, region)
	if err != nil {
		return nil, err
	}
	s := &Sampler{region: region}
	s.exponent, err = density.over(region)
	if err != nil {
		return nil, err
	}
	var boxes []box
	for i := range region.strips {
		part := &region.strips[i]
		whole := box{strip: part, left: part.left, right: part.right, bottom: math.Inf(-1), top: math.Inf(1)}
		boxes = s.appendBox(boxes, whole, moments.LogMass)
	}
	for round := 0; ctx.Err() == nil; round++ {
		s.setBoxes(boxes)
		volume := s.cumulative[len(boxes)-1]
		if spent := len(boxes) > mostBoxes || round > 200; volume <= closeEnough || (spent && volume <= tooLoose) {
			return s, nil
		} else if spent {
			return nil, ErrTooSteep
		}
		boxes = nil
		for _, b := range s.boxes {
			if b.share < min(volume/float64(2*len(s.boxes)), 1) {
				boxes = append(boxes, b)
				continue
			}
			first, second := s.halve(b)
			boxes = s.appendBox(s.appendBox(boxes, first, moments.LogMass), second, moments.LogMass)
		}
	}
	return nil, ctx.Err()
}

func (s *Sampler) setBoxes(boxes []box) {
	s.boxes, s.cumulative = boxes, make([]float64, len(boxes))
	total := 0.0
	for i, b := range boxes {
		total += b.share
		s.cumulative[i] = total
	}
}

// appendBox shrinks a box to its strip and adds it, unless nothing is left.
func (s *Sampler) appendBox(boxes []box, b box, logMass float64) []box {
	low, high := b.strip.cover(b.left, b.right)
	b.bottom, b.top = max(b.bottom, low), min(b.top, high)
	if b.top <= b.bottom {
		return boxes
	}
	u0, u1, v0, v1 := s.u(b.left), s.u(b.right), s.v(b.bottom), s.v(b.top)
	b.envelope = max(s.alongV(u0).maximum(v0, v1), s.alongV(u1).maximum(v0, v1), s.alongU(v0).maximum(u0, u1), s.alongU(v1).maximum(u0, u1))
	n := &s.natural
	if determinant := 4*n[2]*n[4] - n[3]*n[3]; determinant > 0 {
		u, v := (n[3]*n[1]-2*n[4]*n[0])/determinant, (n[3]*n[0]-2*n[2]*n[1])/determinant
		if u0 < u && u < u1 && v0 < v && v < v1 {
			b.envelope = s.alongV(u).at(v)
		}
	}
	b.share = math.Exp(b.envelope - logMass + math.Log((b.right-b.left)*(b.top-b.bottom)))
	return append(boxes, b)
}

// halve cuts a box across the way in which the exponent varies more. Where it
// hardly varies, the waste is outside the strip, which upright cuts remove.
func (s *Sampler) halve(b box) (first, second box) {
	u0, u1, v0, v1 := s.u(b.left), s.u(b.right), s.v(b.bottom), s.v(b.top)
	variation := func(line parabola, from, to float64) float64 {
		return line.maximum(from, to) - min(line.at(from), line.at(to))
	}
	across := max(variation(s.alongU(v0), u0, u1), variation(s.alongU(v1), u0, u1))
	upward := max(variation(s.alongV(u0), v0, v1), variation(s.alongV(u1), v0, v1))
	first, second = b, b
	if upward > max(across, 0.5) {
		first.top = (b.bottom + b.top) / 2
		second.bottom = first.top
	} else {
		first.right = (b.left + b.right) / 2
		second.left = first.right
	}
	return first, second
}

// Draw returns one location.
func (s *Sampler) Draw(stream *random.Stream) Point {
	for {
		i, _ := slices.BinarySearch(s.cumulative, stream.Open()*s.cumulative[len(s.boxes)-1])
		b := &s.boxes[i]
		x, y := b.left+stream.Open()*(b.right-b.left), b.bottom+stream.Open()*(b.top-b.bottom)
		if low, high := b.strip.span(x); low <= y && y <= high && stream.ExpFloat64() >= b.envelope-s.alongV(s.u(x)).at(s.v(y)) {
			return s.region.global(Point{x, y})
		}
	}
}
