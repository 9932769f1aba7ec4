package mbt

// source returns the kernel and the coefficient that describe a class with this count.
func (l *Likelihood) source(count int16) (*kernel, int) {
	if count == Unknown {
		return l.pooled, 0
	}
	return l.counted, int(count)
}

// columns returns the first and last phase in which a class with this fate can
// end, when it starts in phase from.
func (l *Likelihood) columns(fate Fate, from int) (first, last int) {
	switch fate {
	case Died:
		return l.phases, l.phases
	case Survived:
		return from, l.phases - 1
	default:
		return from, l.phases
	}
}

// gather copies what the sample needs out of the kernels.
func (l *Likelihood) gather() {
	for c, count := range l.data.counts {
		k, power := l.source(count)
		place := c * l.packed
		for j := range l.phases {
			for i := range j + 1 {
				l.steps[place] = k.value[k.at(i, j)+power]
				place++
			}
		}
	}
	for e, ending := range l.data.endings {
		k, power := l.source(ending.count)
		for i := range l.phases {
			sum := 0.0
			for j, last := l.columns(ending.fate, i); j <= last; j++ {
				sum += k.value[k.at(i, j)+power]
			}
			l.endings[e*l.room+i] = sum
		}
	}
}

// scatter carries the adjoints back through gather.
func (l *Likelihood) scatter() {
	for c, count := range l.data.counts {
		k, power := l.source(count)
		place := c * l.packed
		for j := range l.phases {
			for i := range j + 1 {
				k.adjoint[k.at(i, j)+power] += l.stepAdjoints[place]
				place++
			}
		}
	}
	for e, ending := range l.data.endings {
		k, power := l.source(ending.count)
		for i := range l.phases {
			for j, last := l.columns(ending.fate, i); j <= last; j++ {
				k.adjoint[k.at(i, j)+power] += l.endingAdjoints[e*l.room+i]
			}
		}
	}
}

// timesTriangle sets to = from·matrix and returns its sum. The matrix is an
// upper triangle by columns, which are taken two at a time.
func timesTriangle(to, from, matrix []float64) (sum float64) {
	j := len(to) % 2
	if j == 1 {
		to[0], matrix = from[0]*matrix[0], matrix[1:]
		sum = to[0]
	}
	for ; j+1 < len(to); j += 2 {
		head := from[:j+1]
		left, right := matrix[:len(head)], matrix[len(head):][:len(head)]
		first, second := 0.0, from[j+1]*matrix[2*j+2]
		for i, chance := range head {
			first += chance * left[i]
			second += chance * right[i]
		}
		to[j], to[j+1], matrix = first, second, matrix[2*j+3:]
		sum += first + second
	}
	return sum
}

// undoTriangle adds the adjoints of timesTriangle's from and matrix to byFrom and byMatrix.
func undoTriangle(adjoint, from, matrix, byFrom, byMatrix []float64) {
	j, place := len(adjoint)%2, len(adjoint)%2
	if j == 1 {
		byFrom[0] += adjoint[0] * matrix[0]
		byMatrix[0] += adjoint[0] * from[0]
	}
	for ; j+1 < len(adjoint); j += 2 {
		head, first, second := from[:j+1], adjoint[j], adjoint[j+1]
		left, right := matrix[place:][:len(head)], matrix[place+len(head):][:len(head)]
		byLeft, byRight := byMatrix[place:][:len(head)], byMatrix[place+len(head):][:len(head)]
		byHead := byFrom[:len(head)]
		for i, chance := range head {
			byHead[i] += first*left[i] + second*right[i]
			byLeft[i] += first * chance
			byRight[i] += second * chance
		}
		place += 2*j + 3
		byFrom[j+1] += second * matrix[place-1]
		byMatrix[place-1] += second * from[j+1]
	}
}
