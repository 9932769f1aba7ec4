// Package galtonwatsonfit is the Bayesian viability analysis of a multitype
// Galton-Watson process, after Cloez et al. (2019).
//
// Fit gives each offspring distribution a conjugate posterior (their eq. 9):
// Dirichlet for a list of outcomes, gamma for a Poisson mean, and beta for a
// female share. The posteriors are independent, so draws are exact and need no
// Markov chain. Given makes a Posterior that is certain of its values, to which
// all that follows applies with a single draw.
//
// Analyse finds, for each draw:
//
//   - the growth factor λ, by inverse iteration on the mean matrix (Noda 1971),
//     and R₀ and the generation times from the next-generation matrix (Caswell 2001);
//   - the chance of being alive at each time, by iterating the generating function;
//   - the chance of ever dying out, that function's least fixed point, by Newton's
//     method from the last iterate (Esparza, Kiefer and Luttenberger 2010).
//
// An estimate is the mean over the draws, with an equal-tailed interval; a ratio
// whose tail is too heavy for a mean (Hill 1975) takes the median. The bands
// of Project and Backtest simulate individuals. Each draw has its own random
// stream, and sums are merged in order, so the workers do not change the answer.
//
// NewYears fits good and bad years. Each distribution's yearly values are Dirichlet
// or gamma about their mean, with a spread that is averaged over a grid (variation.go).
// Each year's growth is also shrunk as one number, and its rates are moved to agree,
// which keeps their correlation (year_effects.go). Equal years have half the prior.
// Stochastic follows random runs of those years to the stochastic growth factor.
//
// Forecasts gives the risk of falling to a threshold under each plan. It is exact
// for a plain process and extinction; otherwise each draw has one simulated future,
// and all plans share their random numbers, step by step.
//
// Pearson's χ² checks the model: between times (TimeFit), between individuals
// (PoissonFit), and against given values (Evaluate). Overweight finds the priors
// that would decide λ.
package galtonwatsonfit
