// Package missed fits the immigration-death process to counts that miss individuals:
// the model of Dail and Madsen (2011) with constant dynamics. The number present, N,
// starts as a Poisson count and is never seen. Each visit counts Binomial(N, p) of it.
//
// # The likelihood
//
// A series' unknowns form a chain: N, its survivors, the next N, and so on. Neighbours
// differ by the deaths or by the newcomers, and their joint distribution is log-concave.
//
//  1. Newton's method finds the chain's mode and its spread (chain.go).
//  2. Each unknown is summed over a window around the mode, which is widened until
//     its ends hold no probability. A wide window is summed from evenly spaced terms,
//     which is as exact, so the cost stops growing with the counts (lattice.go).
//  3. Thinning and arrival are both convolutions with a Poisson kernel. A backward
//     and a forward pass give the likelihood and each unknown's posterior (passes.go).
//  4. The complete-data score is linear in the unknowns, so the forward pass also gives
//     the gradient, and the Hessian by the formula of Louis (1982) (likelihood.go).
//
// # The fit
//
//  1. Newton's method climbs from several starts, in the logarithms of the parameters,
//     within bounds that stand for 0 and infinity (newton.go, fit.go).
//  2. Each end of an interval is where the profile likelihood crosses its level. A
//     profile that is still at its maximum at a bound puts the estimate there
//     (profile.go, estimates.go).
//  3. N's posterior and the forecasts are taken at the estimates (abundance.go).
//  4. Residuals are the innovations of the best linear predictor (residuals.go).
package missed
