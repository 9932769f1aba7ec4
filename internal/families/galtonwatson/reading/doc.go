// Package reading turns a table into the records of the galton-watson family: a life table, a census
// or individual histories with equal rows added up, or the entries of projection matrices.
//
// It holds the layouts, the evidence that tells them apart, and the warnings on how a table was read.
// Its time and memory are bounded by the rows.
package reading
