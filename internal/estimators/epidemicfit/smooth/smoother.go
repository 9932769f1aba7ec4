package smooth

// smoothed is the posterior of a period, given all the counts.
type smoothed struct {
	logTheta, logMean normal
	// score and information are those of a shift in log θ at the start of the period.
	score, information float64
}

// smoothBack calls visit for each period, from the last. It is the state smoother of Durbin and Koopman (2012, section 4.4),
// which inverts nothing, and so allows a state that is partly known.
func smoothBack(records []record, visit func(period int, posterior smoothed)) {
	var score vector
	var information matrix
	for i := len(records) - 1; i >= 0; i-- {
		r := &records[i]
		direction := r.covariance.times(&r.gradient)
		back, moved := r.transition.transposed(), r.transition.times(&direction)
		back.addOuter(-r.information, &r.gradient, &moved)
		score = back.times(&score)
		score = score.plus(r.score, &r.gradient)
		information.transform(&back)
		information.addOuter(r.information, &r.gradient, &r.gradient)
		row := &r.covariance[logTheta]
		visit(i, smoothed{
			logTheta: normal{r.state[logTheta] + row.dot(&score), max(0, row[logTheta]-information.quadratic(row))},
			logMean:  normal{r.logMean + direction.dot(&score), max(0, r.gradient.dot(&direction)-information.quadratic(&direction))},
			score:    score[logTheta], information: information[logTheta][logTheta],
		})
	}
}
