package mbt

import (
	"context"
	"fmt"

	"progeny/internal/estimators/mbtfit"
	model "progeny/internal/models/mbt"
	"progeny/internal/problem"
)

// diedBefore is the entry of a life vector that follows the class of death.
const diedBefore = -1

// readVectors reads the arrays of eq. 4.1.
func readVectors(ctx context.Context, vectors [][]int, classLength float64) (input, error) {
	var faults problem.List
	lives := make([]model.Life, len(vectors))
	for i := 0; i < len(vectors) && !faults.Full(); i++ {
		if err := ctx.Err(); err != nil {
			return input{}, err
		}
		vector, life := vectors[i], model.Life{Fate: model.Unrecorded}
		place := func(class int) string { return fmt.Sprintf("/life_vectors/%d/%d", i, class) }
		if last := len(vector) - 1; last >= 0 && vector[last] == diedBefore {
			vector, life.Fate = vector[:last], model.Died
		}
		if len(vector) == 0 {
			faults.Option(fmt.Sprintf("/life_vectors/%d", i), "Individual %d has no age class. One that died in its first class without offspring is [0, -1].",
				i+1)
		} else if len(vector) > maxClasses+1 {
			return input{}, problem.TooMuchWork(place(maxClasses), "Individual %d has more than %d age classes. Use longer classes.",
				i+1, maxClasses)
		}
		life.Counts = make([]int16, len(vector))
		for class, count := range vector {
			switch {
			case count == diedBefore:
				faults.Option(place(class), "Individual %d has entries after -1, which marks its death. End the vector there, or write -2 for an unknown count.",
					i+1)
			case count < model.Unknown:
				faults.Option(place(class), "Individual %d has the entry %d. Write a count of offspring, -2 for an unknown count, or -1 after its death.",
					i+1, count)
			case count > maxOffspring:
				return input{}, problem.TooMuchWork(place(class), "%s", tooManyOffspring(float64(count)))
			}
			life.Counts[class] = int16(count)
		}
		lives[i] = life
	}
	if err := faults.Err(); err != nil {
		return input{}, err
	}
	sample, err := model.NewSample(ctx, lives)
	data := mbtfit.FromLives(sample, classLength)
	in := ready(data)
	in.hasFertility = mbtfit.Total(data.Tallies).Counted > 0
	in.tableByDefault = !in.hasFertility
	return in, err
}

func tooManyOffspring(count float64) string {
	return fmt.Sprintf("The limit is %d offspring in one class; this is %.0f. Use shorter classes, or count only those that survive to be recruited.",
		maxOffspring, count)
}
