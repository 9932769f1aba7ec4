package mbt

import (
	"cmp"
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

const daysInYear = 365.25

// wholeLives is a table with a row for each life, in ages. A column that it lacks is nil.
type wholeLives struct {
	frame                               *table.Frame
	entry, exit, died, offspring, count []float64
	// born is the time of each birth, in the unit of age.
	born []float64
	// exitRole names the column that gave each row its exit.
	exitRole func(row int) string
	reading  string
}

func (e *estimator) readLives(ctx context.Context, frame *table.Frame) (input, error) {
	switch {
	case e.given != nil:
		return input{}, problem.Option("/parameters", "A row for each life cannot be compared with a model of phases. Remove parameters, or the data.")
	case e.options.Method != "" && e.options.Method != lifeTableMethod:
		return input{}, problem.Option("/method", "A row for each life does not say at what ages the offspring came, so no phases can be fitted. "+
			"Use the method life-table, or give a row for each individual and age class.")
	case e.fertilityScale > 1:
		return input{}, problem.Option("/fertility_scale", "With a row for each life this is the share of the offspring that count, at most 1.")
	}
	w := &wholeLives{frame: frame, exitRole: func(int) string { return "exit" }}
	var errs [3]error
	w.offspring, errs[0] = frame.Counts("offspring")
	w.count, errs[1] = frame.Counts("count")
	if frame.Layout() == datesLayout {
		errs[2] = w.readDates()
	} else {
		errs[2] = w.readAges(valueOr(e.options.ClassLength, 0))
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return input{}, err
	}
	lives, unwatched, err := w.check(ctx)
	if err != nil {
		return input{}, err
	}
	in := input{
		size: mbtfit.Size{Individuals: lives, Classes: defaultClasses}, buildSeconds: 4e-7 * float64(lives),
		buildLives: w.build, tableByDefault: true, reading: w.reading,
		hasFertility: anyKnown(w.offspring), dated: frame.Layout() == datesLayout,
	}
	if len(unwatched) > 0 {
		in.warnings = append(in.warnings, frame.RowWarning(api.WarnRowsSkipped, unwatched,
			"%s ended at the age of entry, and so showed nothing of survival. They were left out.", family.Count(len(unwatched), "life", "lives")))
	}
	in.warnings = slices.Concat(in.warnings, w.warnOfAssumedDeaths(), w.warnOfCodes(), w.warnOfMissingSurvivors())
	if frame.Layout() == livesLayout && e.options.ClassLength == nil {
		in.warnings = append(in.warnings, w.warnOfWholeAges()...)
	}
	return in, nil
}

// readAges takes each exit for the start of a class of this length, and moves it to the middle.
func (w *wholeLives) readAges(classLength float64) error {
	var errs [3]error
	w.entry, errs[0] = w.frame.Numbers("entry")
	w.exit, errs[1] = w.frame.Numbers("exit")
	w.died, errs[2] = readFates(w.frame)
	if w.died == nil {
		w.reading = "every life is taken to have ended in death"
	}
	if classLength > 0 {
		w.exit = slices.Clone(w.exit)
		for row, age := range w.exit {
			if age >= 0 && !(w.entry != nil && age < w.entry[row]) {
				w.exit[row] += classLength / 2
			}
		}
	}
	return cmp.Or(errs[:]...)
}

func (w *wholeLives) life(row int) (life lifetable.Life, count float64) {
	at := func(column []float64, otherwise float64) float64 {
		if column == nil {
			return otherwise
		}
		return column[row]
	}
	life = lifetable.Life{Entry: at(w.entry, 0), Exit: w.exit[row], Offspring: at(w.offspring, math.NaN()), Died: at(w.died, 1) == 1}
	return life, at(w.count, 1)
}

// watched reports whether a life was ever at risk. A death at birth counts.
func watched(life lifetable.Life) bool { return life.Exit > life.Entry || life.Entry == 0 }

// check counts the lives, and lists the rows that were never at risk.
func (w *wholeLives) check(ctx context.Context) (lives int, unwatched []int, err error) {
	var faults problem.List
	total, oldest := 0.0, 0.0
	for row := 0; row < len(w.exit) && !faults.Full(); row++ {
		switch life, count := w.life(row); {
		case row%rowsBetweenChecks == 0 && ctx.Err() != nil:
			return 0, nil, ctx.Err()
		case !(life.Exit >= 0 && life.Exit <= highestAge):
			faults.Add(w.frame.Fault(row, w.exitRole(row), "The age at exit must be given, from 0 to %g: that at death, or when last seen alive.", highestAge))
		case !(life.Entry >= 0):
			faults.Add(w.frame.Fault(row, "entry", "The age at entry is missing or negative. Write 0 for a life that was watched from birth."))
		case life.Exit < life.Entry:
			faults.Add(w.frame.Fault(row, w.exitRole(row), "The exit, at age %s, comes before the entry, at age %s. Correct one of them.",
				family.Round(life.Exit), family.Round(life.Entry)))
		case w.died != nil && math.IsNaN(w.died[row]):
			faults.Add(w.frame.Fault(row, fateRole(w.frame), "It is not said whether this life ended in death. Fill it in; one that was lost counts as alive when last seen."))
		case math.IsNaN(count):
			faults.Add(w.frame.Fault(row, "count", "The number of lives is missing. Fill it in, or remove the row."))
		case !watched(life):
			unwatched = append(unwatched, row)
		case count > 0:
			total, oldest = total+count, max(oldest, life.Exit)
		}
	}
	switch {
	case faults.Err() != nil:
		return 0, nil, faults.Err()
	case total > maxRecords:
		return 0, nil, problem.New(api.CodeTooMuchWork, "There are %.0f lives, and the limit is %d. Send them as a life table.", total, maxRecords)
	case oldest < 1e-9:
		return 0, nil, w.frame.Refuse(-1, w.exitRole(0), "No life was watched for any time. Give each an exit later than its entry, or a finer unit of age.")
	}
	return int(total), unwatched, nil
}

func (w *wholeLives) build(ctx context.Context) (*lifetable.Lives, error) {
	lives := make([]lifetable.Life, 0, len(w.exit))
	for row := range w.exit {
		life, count := w.life(row)
		for ; count > 0 && watched(life); count-- {
			lives = append(lives, life)
		}
	}
	return lifetable.NewLives(ctx, lives)
}
