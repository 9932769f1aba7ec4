// Package immdeathfit fits the immigration-death process of Cronie and Yu (2015)
// by exact maximum likelihood, forecasts from it, and fits the density of its locations.
//
// # The rates
//
// The data are transitions between successive censuses. Each is binomial survivors
// plus Poisson newcomers, summed over the survivors unless individuals are tracked.
// The gradient and the Hessian follow from the survivors' conditional mean and
// variance (Louis 1982), in L, the log equilibrium, and M, the log death rate.
//
//  1. Equal transitions are merged (tallies.go).
//  2. At one death rate the log-likelihood is concave in the arrival rate, which
//     Newton's method finds (arrival.go).
//  3. The resulting profile of the death rate can have several maxima, or its supremum
//     at 0 or infinity. It is scanned on a logarithmic grid, and each maximum is refined
//     as a root of its score by the method of Brent (1973) (profile.go). Near a maximum,
//     transitions that share a gap are interpolated together (pooling.go).
//  4. Each interval is the projection of the likelihood-ratio confidence set on its
//     term, and so is right when that set is in pieces or unbounded (confidence.go).
//  5. Standard errors invert the observed information, and robust ones are the
//     sandwich of White (1982) (covariance.go).
//  6. Pearson residuals test the dispersion, the serial independence and any trend (residuals.go).
//     A regression of the change on the count notices a population that breeds (growth.go).
//
// A forecast is the exact distribution of the count at the estimates (forecast.go).
// Counts that miss individuals are fitted by the package missed.
//
// # The locations
//
// Their likelihood is a separate factor. The log-linear and Gaussian densities, cut
// to the region, are an exponential family, so Newton's method finds the one maximum.
// Profile bounds follow Venzon and Moolgavkar (1988) (spatial.go, densities.go).
package immdeathfit
