package chains

import (
	"cmp"
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// nobody stands for a case or a row that there is not.
const nobody = -1

// network is who infected whom. Cases are numbered, the infectees first.
type network struct {
	names []string
	// infectors and infectees hold the cases that each row names.
	infectors, infectees []int
	// links holds, for each case, the row that gives its infector.
	links     []int
	offspring []float64
}

func (n *network) infectorOf(infectee int) int {
	if n.links[infectee] == nobody {
		return nobody
	}
	return n.infectors[n.links[infectee]]
}

// readPairs tallies every named case by its offspring.
func (t *tracing) readPairs(ctx context.Context) error {
	infectors, infectorsErr := t.frame.Labels("infector")
	infectees, infecteesErr := t.frame.Labels("infectee")
	if err := cmp.Or(infectorsErr, infecteesErr); err != nil {
		return err
	}
	n, err := t.numberCases(ctx, infectors, infectees)
	if err := cmp.Or(err, ctx.Err(), t.link(n)); err != nil {
		return err
	}
	if err := cmp.Or(ctx.Err(), t.traceChains(n)); err != nil {
		return err
	}
	t.warnOfStrangers(n, len(infectees.Names))
	for _, count := range n.offspring {
		t.sample.Offspring[count]++
	}
	return t.readOnsets(ctx, n)
}

// numberCases joins the names in the two columns. An infector that is never an infectee may be no name at all.
func (t *tracing) numberCases(ctx context.Context, infectors, infectees table.Labels) (*network, error) {
	n := &network{names: slices.Clone(infectees.Names), infectors: slices.Repeat([]int{nobody}, t.frame.Rows()), infectees: infectees.Codes}
	numbers := make(map[string]int, len(n.names)+len(infectors.Names)/2)
	for number := 0; number < len(n.names) && ctx.Err() == nil; number++ {
		numbers[n.names[number]] = number
	}
	var unknown []int
	var faults problem.List
	for row := 0; row < len(n.infectors) && !faults.Full() && ctx.Err() == nil; row++ {
		if code := infectees.Codes[row]; code != nobody && meaning.NamesSeveral(infectees.Names[code], nil) {
			faults.Add(t.frame.Fault(row, "infectee", "%s names more than one case. Give each a row.", problem.Quote(infectees.Names[code])))
		}
		if infectors.Codes[row] == nobody {
			continue
		}
		name := infectors.Names[infectors.Codes[row]]
		number, found := numbers[name]
		switch {
		case found:
		case meaning.NoSource(name):
			number, unknown = nobody, append(unknown, row)
		case meaning.NamesSeveral(name, numbers):
			faults.Add(t.frame.Fault(row, "infector", "%s names more than one case. Keep the likeliest infector.", problem.Quote(name)))
		default:
			number, numbers[name], n.names = len(n.names), len(n.names), append(n.names, name)
		}
		n.infectors[row] = number
	}
	t.warnRows(warnNoSource, unknown, "Infectors such as \"unknown\" or \"imported\" were read as no known source, and not as a case.")
	return n, faults.Err()
}

// warnOfStrangers doubts the infectors that have no row of their own. They follow so many cases that have one.
func (t *tracing) warnOfStrangers(n *network, listed int) {
	misfits, listsIndexCases := meaning.Misfits(n.names[listed:], n.names[:listed]), false
	var coded, unlisted []int
	for row, infector := range n.infectors {
		switch {
		case infector < listed:
			listsIndexCases = listsIndexCases || (infector != nobody && n.links[infector] == nobody)
		case misfits[infector-listed]:
			coded = append(coded, row)
		default:
			unlisted = append(unlisted, row)
		}
	}
	t.warnRows(warnCodedSource, coded, "Some infectors were read as further cases, but look like a code for no known source, a place, "+
		"or another spelling of a case's name. Empty or correct those cells, or give each such case a row with no infector.")
	if listsIndexCases && 10*len(misfits) > listed {
		t.warnRows(warnUnlisted, unlisted, "Index cases have rows here, but %d infectors have none, so the table seems to be part of a "+
			"line list. That distorts R and k. Send every case, or each case's offspring as counted in the whole list.", len(misfits))
	}
}

// link finds each case's one infector, and counts its offspring.
func (t *tracing) link(n *network) error {
	n.links, n.offspring = slices.Repeat([]int{nobody}, len(n.names)), make([]float64, len(n.names))
	var skipped, unnamed []int
	var faults problem.List
	for row := 0; row < len(n.infectees) && !faults.Full(); row++ {
		switch infector, infectee := n.infectors[row], n.infectees[row]; {
		case infectee == nobody && infector == nobody:
			skipped = append(skipped, row)
		case infectee == nobody:
			unnamed = append(unnamed, row)
		case infector == nobody:
		case n.links[infectee] == nobody:
			n.links[infectee] = row
			n.offspring[infector]++
		case n.infectorOf(infectee) == infector:
			skipped = append(skipped, row)
		default:
			for _, at := range []int{n.links[infectee], row} {
				faults.Add(t.frame.Fault(at, "infector", "%s has two infectors, %s and %s. Keep the row of the likelier one.",
					problem.Quote(n.names[infectee]), problem.Quote(n.names[n.infectorOf(infectee)]), problem.Quote(n.names[infector])))
			}
		}
	}
	t.warnRows(api.WarnRowsSkipped, skipped, "Rows that repeat a pair or name nobody were left out: %d in all.", len(skipped))
	t.warnRows(warnNoInfectee, unnamed, "Rows with an infector and no infectee were read as a case, and not as a transmission. "+
		"If somebody was infected, give them a name.")
	return faults.Err()
}

// traceChains follows every case back to the first of its chain, which finds cycles and the chains' sizes.
func (t *tracing) traceChains(n *network) error {
	const unseen, onPath = -1, -2
	firsts, sizes := slices.Repeat([]int{unseen}, len(n.names)), make([]float64, len(n.names))
	var path []int
	var faults problem.List
	for at := range n.names {
		for path = path[:0]; firsts[at] == unseen && n.infectorOf(at) != nobody; at = n.infectorOf(at) {
			firsts[at], path = onPath, append(path, at)
		}
		switch firsts[at] {
		case unseen:
			firsts[at], sizes[at] = at, 1
		case onPath:
			for _, member := range path[slices.Index(path, at):min(len(path), slices.Index(path, at)+problem.MaxFaults)] {
				faults.Add(t.frame.Fault(n.links[member], "infector", "%s is in a cycle of infections, and so would be its own source. "+
					"Remove the link that is wrong.", problem.Quote(n.names[member])))
			}
			return faults.Err()
		}
		for _, member := range path {
			firsts[member] = firsts[at]
		}
		sizes[firsts[at]] += float64(len(path))
	}
	for row := 0; row < len(n.infectees) && !faults.Full(); row++ {
		if named := max(n.infectors[row], n.infectees[row]); named != nobody && sizes[firsts[named]] < t.sample.MinSize {
			faults.Add(t.frame.Fault(row, "infectee", belowMinSize, sizes[firsts[named]]))
		}
	}
	t.listsLoneCases = slices.Contains(sizes, 1)
	for _, size := range sizes {
		if size > 0 && t.sample.MinSize > 1 {
			t.sample.Seen[1]++
		}
	}
	return faults.Err()
}
