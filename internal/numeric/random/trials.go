package random

import "math/bits"

// FewTrials is the most trials that Trials takes.
const FewTrials = 256

// Trials draws the successes in n trials of chance p < 1, several times quicker
// than Binomial when they are few. It compares 64 uniform variables with p at
// once, a binary digit at a time; each digit settles half of those left.
func (s *Stream) Trials(n int, p float64) (successes int) {
	// Halving first keeps the conversion free of a branch; what it drops is below 2⁻⁶³.
	threshold := uint64(int64(p*(1<<63))) << 1
	for ; n > 0; n -= 64 {
		open, below, digits := ^uint64(0)>>max(64-n, 0), uint64(0), threshold
		settle := func(draws uint64) {
			settled := open & draws
			below |= settled & uint64(int64(digits)>>63)
			open, digits = open^settled, digits<<1
		}
		// Eight digits between tests spare the processor a guess that it cannot make.
		for open != 0 {
			if open>>16 == 0 {
				for range 2 {
					draws := s.source.Uint64()
					settle(draws)
					settle(draws >> 16)
					settle(draws >> 32)
					settle(draws >> 48)
				}
				continue
			}
			for range 8 {
				settle(s.source.Uint64())
			}
		}
		successes += bits.OnesCount64(below)
	}
	return successes
}
