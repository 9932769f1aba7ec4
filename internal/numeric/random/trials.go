package random

import "math/bits"

// FewTrials is the most trials that Trials takes.
const FewTrials = 256

// Trials draws the successes in n trials of chance p < 1, several times quicker
// than Binomial when they are few. Each byte of a draw holds the first seven binary
// digits of one trial's uniform variable, and only a tie with p needs more.
func (s *Stream) Trials(n int, p float64) (successes int) {
	const ones, highs uint64 = 0x0101010101010101, 0x8080808080808080
	// What the conversion drops is below 2⁻⁶³.
	threshold := uint64(int64(p * (1 << 63)))
	digits, ties := (threshold>>56)*ones, 0
	for {
		// A byte's high bit outlasts the subtraction unless its draw is the smaller.
		open, excess := highs>>(8*uint(max(8-n, 0))), (s.source.Uint64()|highs)-digits
		successes += bits.OnesCount64(open &^ excess)
		ties += bits.OnesCount64(open & excess &^ (excess - ones))
		n -= 8
		if n <= 0 {
			break
		}
	}
	for range ties {
		if s.source.Uint64() < threshold<<8 {
			successes++
		}
	}
	return successes
}
