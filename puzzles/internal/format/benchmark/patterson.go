package benchmark

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// readPatterson reads the counts of activities and resources, the capacities,
// then for each activity its duration, its demands, and its count of successors
// followed by them. A long list of successors may wrap.
func readPatterson(b *block, _ bool) (reading, error) {
	n, resources, err := b.size("activities", "resources")
	if err != nil {
		return reading{}, err
	}
	project := draft.Project{}
	s := stream{rows: b.rows, end: "the file is cut short"}
	s.next("")
	s.next("")
	aligned := s.atLineStart()
	for r := 0; r < resources && !s.Failed(); r++ {
		project.Capacities = append(project.Capacities, s.next("a capacity"))
	}
	for len(project.Tasks) < n && s.more() {
		aligned = aligned && s.atLineStart()
		project.Tasks = append(project.Tasks, s.task(len(project.Tasks)+1, n, resources))
	}
	if len(project.Tasks) < n {
		s.Fail(b.cutShort(n, "activity", len(project.Tasks)))
	}
	if s.more() {
		s.Fail(surplus(s.rows[0].line, source.Count(n, "activity")))
	}
	if s.Failed() && !aligned {
		// How far such a reading got says nothing in its favour.
		return reading{}, rankedError{s.Err, 0}
	}
	if s.Failed() {
		return reading{}, s.Err
	}
	d, err := project.Draft("Patterson")
	return reading{Draft: d, lenient: !aligned}, err
}

func (s *stream) task(number, n, resources int) draft.Task {
	task := draft.Task{Duration: s.duration()}
	task.Line = s.line
	for r := 0; r < resources && !s.Failed(); r++ {
		task.Demands = append(task.Demands, s.next("a demand"))
	}
	for k := s.next("the number of successors"); k > 0 && !s.Failed(); k-- {
		next := s.next("a successor")
		s.Fail(draft.CheckSuccessor(number, next, n, s.line))
		task.Successors = append(task.Successors, next)
	}
	return task
}
