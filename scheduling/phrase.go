package scheduling

import (
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
)

// listed is how many names a sentence spells out.
const listed = 3

func (s *ranges) activityName(o engine.Family) string {
	return s.index.problem.Activities[s.families[o].activity].Name
}

func (s *ranges) resourceName(r int) string { return s.index.problem.Resources[r].Name }

func (s *ranges) list(spans []engine.Span, conjunction string) string {
	var names []string
	for _, span := range spans[:min(len(spans), listed)] {
		names = append(names, s.Name(span))
	}
	return join(names, len(spans), conjunction)
}

func (s *ranges) listFamilies(spans []engine.Span) string {
	var names []string
	for _, span := range spans[:min(len(spans), listed)] {
		names = append(names, s.index.familyName(span.Family))
	}
	return join(names, len(spans), "or")
}

// holding says who fills a resource, and until when.
func (s *ranges) holding(r int, holders []hold) string {
	var spans []engine.Span
	until, load := never, 0
	for _, h := range holders {
		spans, until, load = append(spans, h.Span()), min(until, h.end), load+h.amount
	}
	what := s.resourceName(r)
	if s.capacity(r) > 1 {
		what = fmt.Sprintf("%d of %s's %d", load, what, s.capacity(r))
	}
	return fmt.Sprintf("%s %s %s until %d", s.list(spans, "and"), plural(len(spans), "holds", "hold"), what, until)
}

// join lists the first names of a total, as in "a, b and 3 more".
func join(names []string, total int, conjunction string) string {
	switch last := len(names) - 1; {
	case total > len(names):
		return fmt.Sprintf("%s %s %d more", strings.Join(names[:last], ", "), conjunction, total-last)
	case last > 0:
		return fmt.Sprintf("%s %s %s", strings.Join(names[:last], ", "), conjunction, names[last])
	default:
		return strings.Join(names, "")
	}
}

func plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
