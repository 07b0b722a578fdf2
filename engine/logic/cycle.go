package logic

import "slices"

// findCycle returns a cycle among the pairs, with its first element repeated at the
// end, or nil if there is none.
func findCycle(n int, pairs [][2]int) []int {
	next := make([][]int, n)
	for _, p := range pairs {
		next[p[0]] = append(next[p[0]], p[1])
	}
	var path []int
	onPath, done := make([]bool, n), make([]bool, n)
	var visit func(int) []int
	visit = func(a int) []int {
		if onPath[a] {
			return append(path[slices.Index(path, a):], a)
		}
		if done[a] {
			return nil
		}
		path, onPath[a] = append(path, a), true
		for _, b := range next[a] {
			if cycle := visit(b); cycle != nil {
				return cycle
			}
		}
		path = path[:len(path)-1]
		onPath[a] = false
		done[a] = true
		return nil
	}
	for a := range n {
		if cycle := visit(a); cycle != nil {
			return cycle
		}
	}
	return nil
}
