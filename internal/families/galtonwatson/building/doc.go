// Package building makes the galton-watson family's model, with the user's names for its types and
// distributions: the posterior of some records, a projection matrix as it stands, or given parameters.
//
// A Sizer counts such a model without building it, and a Ledger checks each time's rows against the next's.
package building
