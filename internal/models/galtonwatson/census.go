package galtonwatson

// Dead is the fate of an individual that leaves no survivor.
const Dead = -1

// Census reads a process as a census does: each individual has one fate, and
// some offspring of a single newborn type.
type Census struct {
	Newborn int
	// Joint says that some distribution decides both a fate and births.
	Joint bool
}

// AsCensus returns the process's reading as a census, if it has one. It tries
// the preferred type first as the newborn, and then the others in order.
func (p *Process) AsCensus(preferred int) (Census, bool) {
	census, fits := p.CensusWith(preferred)
	for newborn := 0; !fits && newborn < p.Types; newborn++ {
		census, fits = p.CensusWith(newborn)
	}
	return census, fits
}

// CensusWith returns the process's reading as a census with this newborn type, if it has one.
func (p *Process) CensusWith(newborn int) (Census, bool) {
	census := Census{Newborn: newborn}
	for _, dists := range p.distributionsOf {
		deciding := 0
		for _, dist := range dists {
			decides, breeds, fits := census.read(dist)
			if decides {
				deciding++
			}
			if !fits || deciding > 1 {
				return Census{}, false
			}
			census.Joint = census.Joint || (decides && breeds)
		}
	}
	return census, true
}

func (c Census) read(dist *Distribution) (decidesFate, breeds, fits bool) {
	for _, outcome := range dist.Outcomes {
		survivors := 0.0
		for _, child := range outcome {
			switch {
			case c.born(child):
				breeds = true
			case child.Role == Birth || dist.Form == Poisson:
				return false, false, false
			default:
				decidesFate, survivors = true, survivors+child.Count
			}
		}
		if survivors > 1 {
			return false, false, false
		}
	}
	return decidesFate, breeds, true
}

func (c Census) born(child Child) bool { return child.Type == c.Newborn && child.Role != Survivor }

// Split returns the fate and the births in one outcome of a distribution.
func (c Census) Split(outcome []Child) (fate int, births float64) {
	fate = Dead
	for _, child := range outcome {
		if c.born(child) {
			births += child.Count
		} else {
			fate = child.Type
		}
	}
	return fate, births
}

// Possible lists, with a count of 0, each fate of each stage with the most births
// that can go with it. A Poisson distribution counts for one birth.
func (c Census) Possible(p *Process) []Record {
	var records []Record
	for stage, dists := range p.distributionsOf {
		own, extra := []Record{{Source: stage, Fate: Dead}}, 0.0
		for _, dist := range dists {
			decides, _, _ := c.read(dist)
			if decides {
				own = own[:0]
			}
			most := 0.0
			for _, outcome := range dist.Outcomes {
				if fate, births := c.Split(outcome); decides {
					own = append(own, Record{Source: stage, Fate: fate, Outcome: births})
				} else {
					most = max(most, births)
				}
			}
			extra += most
		}
		for _, record := range own {
			record.Outcome += extra
			records = append(records, record)
		}
	}
	return records
}
