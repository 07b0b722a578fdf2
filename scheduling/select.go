package scheduling

import (
	"github.com/pbsviz/pbsviz/engine"
)

// A Selection names the heuristic that says which best decision is taken next. It
// shapes the tree and never changes the solutions.
type Selection string

// The selections. Ties go to the activity that comes first in the problem.
const (
	SelectEarliest Selection = "earliest"  // the earliest start, then the earliest end
	SelectFirstEnd Selection = "first-end" // the earliest end, then the earliest start
	SelectUrgent   Selection = "urgent"    // the earliest start, then the least time to spare
	SelectCritical Selection = "critical"  // the least time to spare, then the earliest start
	SelectInput    Selection = "input"     // the order of the problem alone
)

// Selections lists the heuristics, the default first.
func Selections() []Selection {
	return []Selection{SelectEarliest, SelectFirstEnd, SelectUrgent, SelectCritical, SelectInput}
}

// A priority ranks a best decision: the least is selected.
type priority struct{ first, second int }

func (s *chronological) priority(d engine.Decision) priority {
	switch s.opts.Select {
	case SelectFirstEnd:
		return priority{s.index.end(d), d.Value}
	case SelectUrgent:
		return priority{d.Value, s.latestStart(d.Family)}
	case SelectCritical:
		return priority{s.latestStart(d.Family), d.Value}
	case SelectInput:
		return priority{}
	default:
		return priority{d.Value, s.index.end(d)}
	}
}

// latestStart returns, in grains, the last start that Δ and the bound allow.
func (s *chronological) latestStart(o engine.Family) int {
	return s.windows.Latest(s.families[o].activity, s.families[o].mode)
}

// selectFirst moves the selected decision to the front. The rest keep their order.
func (s *chronological) selectFirst(best []engine.Decision) {
	if len(best) < 2 {
		return
	}
	selected, least := 0, s.priority(best[0])
	for i := 1; i < len(best); i++ {
		if p := s.priority(best[i]); p.first < least.first || p.first == least.first && p.second < least.second {
			selected, least = i, p
		}
	}
	d := best[selected]
	copy(best[1:], best[:selected])
	best[0] = d
}
