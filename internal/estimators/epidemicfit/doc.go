// Package epidemicfit estimates the infection parameter θ of an epidemic from its counts.
//
// Given the past, the count Xₙ is Poisson with mean θAₙ + Bₙ, where the infection
// pressures Aₙ and Bₙ are the earlier counts weighted by the kernel. [Estimate] finds
// the pressures once, and then treats each span (the series, a phase or a window) alike:
//
//  1. The estimate (fit.go). Maximum likelihood finds the root of the score, which is
//     ΣX/ΣA when b = 0. Bayes takes the gamma posterior of Cori et al. (2013). Least
//     squares, its form conditioned on survival, and the Perron estimator are eq. 3.11,
//     3.12 and 3.7 of Pénisson (2014).
//  2. Unknown counts (gaps.go). Each is replaced by its mean, which depends on θ. The
//     score is differentiated through those means; the other methods solve for a fixed
//     point. A sandwich variance adds the noise of the unseen counts.
//  3. The dispersion (goodness.go). If asked, Pearson's χ² scales the variance, as in the
//     quasi-likelihood of Wedderburn (1974), and Student's t allows for its error.
//  4. The interval (intervals.go): profile likelihood, credible, Wald, or for Perron a
//     basic parametric bootstrap (Davison and Hinkley 1997).
//  5. Other doubts (doubts.go). An uncertain serial interval or share of cases reported is
//     carried by refitting at the nodes of a Gauss–Hermite rule, and adding their spread.
//
// Counts that are incomplete, or that sum several lags (weekly counts with a daily serial
// interval, or a weekend's in Monday's), are first reconstructed lag by lag, in the manner of
// Nash et al. (2023). That gives the pressure on each count as it was reported, and the steps
// above apply unchanged (reconstruct.go). The cases still to be reported come from package
// smooth (nowcast.go), with a delay that may be learnt from a line list (delay.go).
//
// The method Smooth is that package's throughout (trend.go).
//
// [Evaluate] gives the same [Result] for a known θ. All else reads a Result and leaves it
// unchanged: the terms, which are monotone in θ and so take their intervals from its ends
// (terms.go); the forecast, which draws θ and then the counts (forecast.go, future.go); and the
// checks of the model's assumptions (diagnostics.go) and of the data's (changes.go, totals.go).
package epidemicfit
