package problem

// An Edit changes a copy of the problem that offered it. The result may be invalid.
type Edit func(Problem)

// EditsOf makes edits of the changes to one type of problem.
func EditsOf[P Problem, C ~func(P)](changes []C) []Edit {
	edits := make([]Edit, len(changes))
	for i, change := range changes {
		edits[i] = func(p Problem) { change(p.(P)) }
	}
	return edits
}

// Few is the size up to which changes are also tried two at a time.
const Few = 8

// Cuts returns sets of the numbers below n to remove, never all: halves, quarters
// and so on down to single ones, and then pairs if there are few.
func Cuts(n int) []func(int) bool {
	var all []func(int) bool
	for size := n / 2; size > 0; size /= 2 {
		for end := n; end > 0; end -= size {
			all = append(all, func(i int) bool { return end-size <= i && i < end })
		}
	}
	if n <= 2 || n > Few {
		return all
	}
	for a := range n {
		for b := range a {
			all = append(all, func(i int) bool { return i == a || i == b })
		}
	}
	return all
}

// Without returns a new list without the entries at some positions.
func Without[T any](list []T, gone func(int) bool) (kept []T) {
	for i, v := range list {
		if !gone(i) {
			kept = append(kept, v)
		}
	}
	return kept
}
