// Package lifetable finds what a life table implies, with no model of ageing, and makes one from exact ages.
//
// A [Table] gives, for one alive at the start of each class, the chance of dying in it, the time lived
// and the offspring. Those who outlive the last class repeat it for ever. [Table.Measure] works so:
//
//  1. Life expectancy and R₀ are sums over the classes, taken from the oldest back, so that
//     they also exist for those of any age in a table that starts after birth.
//  2. The growth rate is the root of the Euler–Lotka equation. Births fall at the start of a class
//     (a pulse), or through it as the mothers die off at a constant hazard (Caswell 2001, chapter 2).
//  3. With Poisson broods a newborn's family survives with the chance u = H(u), where H comes from the
//     generating function of the offspring of a whole life, again from the oldest class back.
//
// A [Schedule] is a table as published. Deaths are spread evenly through a class that has only a chance
// of dying, and fall at a constant rate in one that has only a rate. With both, their ratio is the time lived.
//
// [Lives] holds ages at entry and exit. Its table is the product-limit estimate of Kaplan and Meier (1958),
// in which each life is at risk only after its entry. The offspring of whole lives are weighted by
// that estimate's steps, which allows for censoring and late entry.
package lifetable
