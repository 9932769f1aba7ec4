// Package smooth estimates an epidemic's reproduction number at every step, and forecasts its counts.
//
// # Model
//
// The mean of the local cases is the renewal equation's, Σ(θₜaₖ + bₖ)Iₜ₋ₖ (Fraser 2007; Pénisson 2014), run by day if the counts
// are sums of days (Nash et al. 2023). A count is negative binomial about that mean times its weekday effect and the share
// reported. Part of its noise is real and enters the infectious cases I; the rest lies in the reporting. With all of it real the
// model is that of Liu et al. (2024), and with none that of Gressani et al. (2022). log θ is a Matérn process of smoothness 1/2
// or 3/2, in state-space form (Hartikainen and Särkkä 2010). Rarely R jumps, a report is stray, or the level restarts.
//
// # Algorithm
//
//  1. Weekday effects come from each count's ratio to its week's mean. They may drift, and each count's effect is
//     learnt from the other weeks (weekdays.go).
//  2. An iterated extended Kalman filter (Bell and Cathey 1993) has three states: log θ, its trend, and the log of a common
//     factor by which the recent infectious cases are in error. The mean runs through the exact renewal equation; only the error
//     is reduced to that one factor (renewal.go, advance.go). Each count is taken in by Laplace's method (observation.go), and a
//     surprising one is given its most probable explanation, in view of the next two (events.go). A pass is linear in the length.
//  3. The filter's likelihood weighs a lattice of k, the process's speed, amplitude and smoothness, the share of real noise,
//     and whether cases came before the series (lattice.go). A best-first search visits a fixed number of its points (search.go).
//  4. Where the best point's smoothed disturbances are large, R is allowed to move faster (volatility.go).
//  5. The state smoother (Durbin and Koopman 2012) runs at the points that hold the posterior, and their results are mixed
//     into a normal distribution of log θ at each step, as in Rue et al. (2009). Errors in the shares and the serial interval are
//     added by quadrature (mixture.go).
//  6. A forecast runs the filter on without counts, while log θ fades to 0 or to what earlier years suggest (forecast.go,
//     season.go). Each count's distribution is a mixture of negative binomials, so nothing is drawn (count.go).
package smooth
