// Package mbtfit fits Markovian binary trees to lives or to age-specific rates,
// chooses the number of phases, and gives intervals. It follows Hautphenne,
// Massaro and Turner (2018), and equation numbers are theirs.
//
// The loss is minus the log-likelihood of the lives (eq. 4.2), or the weighted
// squares of the rates (eq. 3.1). Both have exact gradients. [Fit] then works so:
//
//  1. For 1, 2, … phases, bounded BFGS minimises the loss over log(1 + rate/scale)
//     from many starts: the best smaller chain, padded or with a phase split, and
//     the crude hazards, jittered. Each round drops the worse starts, as in
//     successive halving (Jamieson and Talwalkar 2016).
//  2. AIC, cross-validation or MSIL chooses the number of phases (section 4.3).
//     A regression leaves out one class at a time.
//  3. If a few never die in the chosen chain, it is refitted so that they do.
//  4. [Data.Misfit] compares the chain's life table with that of the data. If the fit
//     is poor, or the largest chain was chosen, more phases are tried as far as
//     MostPhases. A poor regression is refitted with its two rates on one scale.
//
// [Fitted.Delta] gives the intervals of eq. 4.12, from a Hessian by differences of
// the gradient or, for a regression, from a sandwich (White 1982). [Fitted.Bootstrap]
// resamples the lives, and takes percentiles (Davison and Hinkley 1997). Both widen
// an interval where an estimate on a bound hides its uncertainty.
//
// A [Plain] is the life table of the data themselves, from package lifetable, with the same bootstrap.
package mbtfit
