package epidemic

import (
	"progeny/api"
	"progeny/internal/problem"
)

// layOut gives every step a time, whether or not it has a row.
func (r *stepReader) layOut() (*timeline, error) {
	added, err := r.countAdded()
	if err != nil {
		return nil, err
	}
	line := &timeline{axis: r.axis, spacing: r.spacing, times: r.times, rows: r.order}
	if added == 0 {
		return line, nil
	}
	line.times, line.rows = make([]float64, 0, len(r.times)+added), make([]int, 0, len(r.times)+added)
	for i, moment := range r.times {
		line.times, line.rows = append(line.times, moment), append(line.rows, r.order[i])
		for step := 1; i < len(r.distances) && step < int(multiples(r.distances[i], r.length)); step++ {
			line.times, line.rows = append(line.times, r.after(moment, step)), append(line.rows, -1)
		}
	}
	return line, nil
}

// countAdded returns the number of steps without a row, or refuses them.
func (r *stepReader) countAdded() (int, error) {
	var faults problem.List
	added, widest := 0.0, 0
	for i := 0; i < len(r.distances) && !faults.Full(); i++ {
		steps := multiples(r.distances[i], r.length)
		if steps == 1 {
			continue
		}
		row, from, to := r.order[i+1], r.axis.Format(r.times[i]), r.axis.Format(r.times[i+1])
		switch {
		case steps == 0:
			faults.Add(r.frame.Fault(row, "time", "From %s to %s is not a whole number of steps of %s. The model needs equal steps: correct the times, or step.", from, to, r.spacing))
		case r.request.Missing == "refuse":
			faults.Add(r.frame.Fault(row, "time", "The times jump from %s to %s, but a step is %s. %s", from, to, r.spacing, mendMissing))
		}
		if added += steps - 1; r.distances[i] > r.distances[widest] {
			widest = i
		}
	}
	if most := min(maxAddedSteps, maxAddedPerRow*len(r.times)); faults.Err() == nil && added > float64(most) {
		return 0, problem.At(api.CodeTooMuchWork, r.frame.Fault(r.order[widest+1], "time",
			"Filling the gaps would add %s steps, and these rows allow %d. The widest runs from %s to %s: check those times, or split the series there.",
			plain(added), most, r.axis.Format(r.times[widest]), r.axis.Format(r.times[widest+1])))
	}
	return int(added), faults.Err()
}

const mendMissing = `Give the count, or set missing to "zero" if there were no cases, or to "expected" if the count is unknown.`
