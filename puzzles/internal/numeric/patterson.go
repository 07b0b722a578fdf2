package numeric

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// readPatterson reads the counts of activities and resources, the capacities,
// then for each activity its duration, its demands, and its count of successors
// followed by them. A long list of successors may wrap.
func readPatterson(b *block, _ bool) (Reading, error) {
	n, resources, err := b.size("activities", "resources")
	if err != nil {
		return Reading{}, err
	}
	project := draft.Project{}
	s := stream{rows: b.rows, end: "the file is cut short"}
	s.next("")
	s.next("")
	aligned := s.atLineStart()
	for r := 0; r < resources && s.err == nil; r++ {
		project.Capacities = append(project.Capacities, s.next("a capacity"))
	}
	for len(project.Tasks) < n && s.more() {
		aligned = aligned && s.atLineStart()
		project.Tasks = append(project.Tasks, s.task(len(project.Tasks)+1, n, resources))
	}
	switch {
	case s.err != nil:
	case len(project.Tasks) < n:
		s.err = b.cutShort(n, "activity", len(project.Tasks))
	case s.more():
		s.err = surplus(s.rows[0].line, source.Count(n, "activity"))
	}
	if s.err != nil && !aligned {
		// How far such a reading got says nothing in its favour.
		return Reading{}, shapeError{s.err}
	}
	if s.err != nil {
		return Reading{}, s.err
	}
	d, err := project.Draft("Patterson")
	return Reading{Draft: d, lenient: !aligned}, err
}

func (s *stream) task(number, n, resources int) draft.Task {
	task := draft.Task{Duration: s.duration()}
	task.Line = s.line
	for r := 0; r < resources && s.err == nil; r++ {
		task.Demands = append(task.Demands, s.next("a demand"))
	}
	for k := s.next("the number of successors"); k > 0 && s.err == nil; k-- {
		next := s.next("a successor")
		s.fail(draft.CheckSuccessor(number, next, n, s.line))
		task.Successors = append(task.Successors, next)
	}
	return task
}
