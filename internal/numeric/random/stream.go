// Package random draws exactly from the distributions that the models need, on streams
// that depend only on a seed and a path of indices.
//
// Counts are float64 values that are whole and at most MaxCount. A sampler
// returns +Inf when its arguments or its draw pass that, and NaN for NaN;
// CheckCount turns both into an error.
package random

import (
	"errors"
	"math/rand/v2"
)

// MaxCount is 2^53, the end of the range in which float64 holds every integer.
const MaxCount = 1 << 53

// ErrOverflow reports a simulated count past MaxCount.
var ErrOverflow = errors.New("a simulated count would pass 2^53")

// CheckCount returns ErrOverflow unless count is below MaxCount.
func CheckCount(count float64) error {
	if count < MaxCount {
		return nil
	}
	return ErrOverflow
}

// Stream is a source of draws for one goroutine. It has rand.Rand's methods,
// such as Float64, NormFloat64, ExpFloat64, IntN and Shuffle. Do not copy one.
type Stream struct {
	rand.Rand
	source rand.PCG
}

// New returns the stream of a seed and a path, such as a replicate's number.
// Different paths give independent streams.
func New(seed int64, path ...int64) *Stream {
	stream := &Stream{}
	stream.Reset(seed, path...)
	return stream
}

// Reset makes s the stream that New would return, without allocating.
func (s *Stream) Reset(seed int64, path ...int64) {
	high, low := mix(uint64(seed)), mix(^uint64(seed))
	for _, index := range path {
		high = mix(high ^ mix(uint64(index)))
		low = mix(low + high)
	}
	s.source.Seed(high, low)
	s.Rand = *rand.New(&s.source)
}

// Seed draws a seed for a job of its own, such as one refit of a study.
func (s *Stream) Seed() int64 { return s.Int64N(MaxCount) }

// Open returns a uniform draw that is never 0 or 1.
func (s *Stream) Open() float64 { return (float64(s.source.Uint64()>>12) + 0.5) / (1 << 52) }

// mix is the output function of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
