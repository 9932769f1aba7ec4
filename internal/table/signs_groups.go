package table

import "slices"

// DescribesGroups reports that the spare column repeats a count of a whole plot, or of the whole population, on each of its rows.
// It then changes with time, but is the same for the many rows of one time and one value of some other spare column.
func DescribesGroups(f *Frame) bool {
	const fewestRows, mostColumns = 5, 30
	if !f.Has("time") {
		return false
	}
	own, time := f.column(Spare), f.column("time")
	counts, err := f.Numbers(Spare)
	if err != nil {
		return false
	}
	within := func(group ...*column) bool {
		codes, groups := f.partition(append([]*column{time}, group...), f.Rows()/fewestRows)
		if codes == nil || !f.takeAtMost(append([]*column{time, own}, group...), groups) {
			return false
		}
		// A rare count is trivially the same within its groups.
		counted, rows := map[int32]bool{}, 0
		for row, count := range counts {
			if count > 0 {
				counted[codes[row]] = true
				rows++
			}
		}
		_, plain := f.partition(group, f.Rows())
		return rows >= fewestRows*len(counted) && !f.takeAtMost(append([]*column{own}, group...), plain)
	}
	others := f.spare()
	return within() || slices.ContainsFunc(others[:min(len(others), mostColumns)], func(c *column) bool { return within(c) })
}
