package scheduling

import "github.com/pbsviz/pbsviz/engine"

// A Selection names the heuristic that says which best decision is taken next. It
// shapes the tree and never changes the solutions.
type Selection string

// Selections lists the heuristics, the default first.
func Selections() []Selection { return []Selection{"earliest"} }

// selectFirst moves the selected decision to the front.
func (s *ranges) selectFirst(best []engine.Decision) {
	for i := 1; i < len(best); i++ {
		a, b := best[i], best[0]
		if a.Value < b.Value || (a.Value == b.Value && s.index.end(a) < s.index.end(b)) {
			best[0], best[i] = a, b
		}
	}
}
