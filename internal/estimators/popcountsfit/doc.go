// Package popcountsfit fits a population's totals, forecasts them, and finds the risk of falling to a threshold.
//
// # Models of log N
//
// The diffusion, the observation-error model and the Gompertz model are one state-space model, popcounts.LogLinear.
// Write its two variances as a scale times the shares 1 − φ and φ.
//
//  1. For given φ and return rate, one pass of the Kalman filter, with the drift or level carried as a
//     regression coefficient (de Jong 1991), yields four sums. They give the likelihood at every scale and coefficient.
//  2. The named methods maximise it: in closed form for the diffusion (Dennis et al. 1991), by REML over φ (Humbert
//     et al. 2009), and by maximum likelihood over φ and the return rate (Dennis et al. 2006). Every peak on a grid is refined.
//  3. The scale and the coefficient integrate out exactly. A grid over what is left makes the posterior a finite mixture, in
//     which each mean is Student's t and each variance an inverse χ². prior.go has the grids and the priors.
//     The average puts all three models in one mixture, weighted by their marginal likelihoods.
//  4. Intervals and forecasts are quantiles of those mixtures, found by Newton's method with no draws.
//  5. The risk is the share of futures, each with its own draw of the parameters and of today's true size, that reach the threshold.
//
// # Birth-death
//
// The exact likelihood (Keiding 1975) is maximised by nested searches over the growth rate and the smaller
// of the two rates, and intervals are profiles. Forecasts and risk come from exact futures, whose rates are
// drawn from their large-sample distribution.
package popcountsfit
