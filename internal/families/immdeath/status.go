package immdeath

import (
	"fmt"
	"slices"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// state is what a status says of an individual.
type state int

const (
	unclear state = iota
	living
	notLiving // dead, or not yet there
	notFound
)

// The codes of rows that are no sighting: one that names nobody, and one whose individual is not alive.
const nameless, unsighted = -1, -2

// plainStates adds to the words for alive and dead. Forest censuses call a tree prior until it is recruited.
var plainStates = map[string]state{
	"present": living, "recruit": living, "new": living, "ingrowth": living,
	"prior": notLiving, "absent": notLiving, "removed": notLiving, "harvested": notLiving, "cut": notLiving, "felled": notLiving,
	"missing": notFound, "lost": notFound, "notfound": notFound,
}

// letterStates are ForestGEO's, and hold only beside A and D.
var letterStates = map[string]state{"p": notLiving, "g": notLiving, "m": notFound}

// fiaStates are the STATUSCD of the US Forest Inventory and Analysis: out of the sample, live, dead and removed.
var fiaStates = map[string]state{"0": notFound, "1": living, "2": notLiving, "3": notLiving}

// plainState reads one label of the column with this name and these labels.
func plainState(label, column string, labels []string) state {
	folded, words := cell.Fold(label), meaning.Words(column)
	has := func(letter string) bool {
		return slices.ContainsFunc(labels, func(other string) bool { return strings.EqualFold(other, letter) })
	}
	if strings.Contains(cell.Fold(column), "statuscd") && fiaStates[label] != unclear {
		return fiaStates[label]
	}
	// Under a name such as alive or died, yes means that.
	if yes, isFlag := (cell.Cell{Text: label}).Flag(); isFlag {
		for _, word := range words {
			if meant := wordState(word); len(word) > 1 && (meant == living || meant == notLiving) {
				if yes == (meant == living) {
					return living
				}
				return notLiving
			}
		}
	}
	switch {
	case letterStates[folded] != unclear && has("d"):
		return letterStates[folded]
	case folded == "m" && has("a"), meaning.Unknown(label):
		return notFound
	}
	return wordState(label)
}

func wordState(word string) state {
	switch alive, known := meaning.Vital(word); {
	case alive, strings.EqualFold(word, "survival"):
		return living
	case known, strings.EqualFold(word, "mortality"):
		return notLiving
	}
	return plainStates[cell.Fold(word)]
}

// readStatus takes the rows of all but the living out of the sightings. alive is the option of that name.
func (c *columns) readStatus(alive []string) error {
	status, err := c.frame.Labels("status")
	if err != nil || status.Codes == nil {
		return err
	}
	column := problem.Quote(c.frame.Name("status"))
	states, err := c.interpret(status, alive)
	if states == nil {
		return err
	}
	empty := notFound
	if slices.Contains(alive, "") {
		empty = living
	} else if len(alive) == 0 && !slices.Contains(states, living) && slices.Contains(status.Codes, -1) {
		empty = living
		c.notes.Warn(api.WarnColumnGuessed, "The column %s marks nobody as alive, so its empty cells were taken to mean that.", column)
	}
	var lost []int
	c.individuals.Codes = slices.Clone(c.individuals.Codes)
	for row, code := range status.Codes {
		found := empty
		if code >= 0 {
			found = states[code]
		}
		if found == notFound && c.individuals.Codes[row] != nameless {
			lost = append(lost, row)
		}
		if found != living {
			c.individuals.Codes[row] = unsighted
		}
	}
	if len(alive) > 0 && slices.Max(c.individuals.Codes) < 0 {
		return problem.Option("/alive", "No row of the column %s has any of these values. %s", column, problem.Suggest(alive[0], status.Names))
	}
	c.notes.WarnRows(c.frame, warnStatus, lost, "The status is missing or unknown on %s, which may raise the death rate. "+
		"Such an individual counts as dead unless it is seen alive later. If it was alive, list its status in alive.", family.Count(len(lost), "row", "rows"))
	return nil
}

// interpret returns the state that each label stands for, or nil if the column is no status after all.
func (c *columns) interpret(status table.Labels, alive []string) ([]state, error) {
	const mostLabels = 200
	name := c.frame.Name("status")
	if len(status.Names) > mostLabels {
		return nil, problem.Option("/columns/status", `The column %s has over %d different values, too many for a status. Name another, or set this to "none".`,
			problem.Quote(name), mostLabels)
	}
	states := make([]state, len(status.Names))
	var unknown []string
	for i, label := range status.Names {
		states[i] = plainState(label, name, status.Names)
		switch listed := slices.ContainsFunc(alive, func(value string) bool { return sameStatus(value, label) }); {
		case listed:
			states[i] = living
		case len(alive) > 0 && states[i] == living:
			c.notes.WarnAs(api.Serious, warnStatus, "The status %s seems to mean alive, but alive does not list it, so its rows were not counted. Add it there.",
				problem.Quote(label))
			states[i] = notLiving
		case len(alive) > 0 && states[i] == unclear:
			states[i] = notLiving
		case states[i] == unclear:
			unknown = append(unknown, label)
		}
	}
	switch spelt := !slices.ContainsFunc(unknown, func(label string) bool { return len(label) <= 2 }); {
	case unknown == nil:
		return states, nil
	case len(states) == 1 && !slices.Contains(status.Codes, -1):
		return nil, nil
	case len(unknown) == len(states) && spelt && !c.frame.Given("status"):
		c.notes.Warn(api.WarnColumnIgnored, `The column %s has no value that plainly means alive or dead, so every row was counted as alive. `+
			`List the values of the living in alive, or set columns.status to "none".`, problem.Quote(name))
		return nil, nil
	}
	fault := c.frame.Fault(slices.Index(status.Codes, slices.Index(status.Names, unknown[0])), "status",
		`It is not plain whether %s means alive. List in alive those of %s that do, or set columns.status to "none".`,
		problem.Quote(unknown[0]), quoteSome(status.Names))
	fault.Pointer = "/alive"
	return nil, problem.At(api.CodeInvalid, fault)
}

func sameStatus(value, label string) bool {
	value = cell.Cell{Text: strings.TrimSpace(value)}.Label()
	return strings.EqualFold(value, label) || table.SameLabel(value, label)
}

func quoteSome(labels []string) string {
	const most = 12
	var quoted []string
	for _, label := range labels[:min(len(labels), most)] {
		quoted = append(quoted, problem.Quote(label))
	}
	if len(labels) > most {
		quoted = append(quoted, fmt.Sprintf("%d more", len(labels)-most))
	}
	return family.List(quoted)
}
