// Package stagesfit estimates the rates of package stages from a survey. Equation and section
// numbers, and the symbols, are those of Larédo, David and Garnier (2009).
//
// # Seeds counted
//
// Complete is the conditional least squares of section 3. Each step of the life cycle is a
// regression on two counts, with its coefficients held to their ranges (regression.go).
// Intervals are Wald's, with Wilson's correction near a bound (complete_terms.go), and
// the growth factor λ takes the delta method (complete_growth.go).
//
// # Seeds hidden
//
// HiddenSeeds maximises the Poisson likelihood of the rosettes, eq. 4.19. The code minimises
// the loss, which is half the deviance, with its exact gradient and Hessian (likelihood.go).
// Given a and k = a′b/b′, the means are linear in the other four terms, so the loss is convex in those.
//
//  1. Projected Newton finds the linear terms (newton.go). Each step solves a bound-constrained
//     quadratic program (active_set.go), and is shortened until it meets Armijo's condition.
//  2. Variable projection (Golub and Pereyra 1973) finds a and k: a trust-region Newton method
//     on the loss with the linear terms profiled out (variable_projection.go).
//  3. The likelihood has several modes, often one on each side of a = k, where the two initial terms
//     cannot be told apart. So step 2 is run from the local maxima of a grid (multistart.go),
//     and from the places where a grid misses modes (multistart_extra.go).
//  4. A quantity is identified if its gradient is orthogonal to the null space of the Fisher
//     information at a generic point (pseudoinverse.go).
//  5. Intervals are Wald's if every term is precise, and otherwise come from the profile likelihood
//     (hidden_intervals.go). An end is found by continuation from the maximum (profile.go), and checked
//     by restarts in other modes (profile_restarts.go). A function of the terms is held at a value
//     by a quadratic penalty (quantity.go).
//  6. λ's interval is joined to that of c·d by the method of Zou and Donner (2008) (hidden_growth.go).
//
// # Both methods
//
// A rosette's chances within its year are binomial proportions (season.go). To first order every
// estimator is a weighted sum of residuals, which gives both its model-based variance and the sandwich
// variance clustered by population (Liang and Zeger 1986; sandwich.go). Their ratio scales a profile's
// cut-off. Residuals are tested for overdispersion, year effects and population effects (diagnostics.go).
//
// Given scores a model that was not fitted, and RosettesByYear splits the expected rosettes by origin.
package stagesfit
