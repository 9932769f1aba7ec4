// Package chainsfit fits the offspring distribution and the serial interval of transmission chains by maximum likelihood.
//
// The likelihood (sample.go). Offspring counts and the sizes of finished chains have negative-binomial
// probabilities (Blumberg and Lloyd-Smith 2013). At a fixed k their product depends on R only through the
// totals of cases and of offspring, and is greatest at their ratio. An ongoing chain adds the chance of reaching its
// size, and a chain that had to reach some size to be seen divides by that chance; R must then be searched for.
//
// The search (offspring.go) is that of an inference.Surface in log R and log(1 + 1/k), on which Poisson is an edge
// like any other. Every term rises with R, and its interval is its range over the likelihood region.
//
// The serial interval (serial.go). Each pair adds the chance of its lag in whole days, with both onsets censored to
// a day. Under right truncation it divides by the chance of a lag short enough to have been seen.
package chainsfit
