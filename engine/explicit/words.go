package explicit

import (
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
)

// Name returns the problem's name for a decision or a run of them.
func (s *Space) Name(span engine.Span) string { return s.problem.Name(span) }

func (s *Space) name(d engine.Decision) string { return s.Name(d.Span()) }

// join lists names as "a, b and c", and cuts a long list short.
func (s *Space) join(spans []engine.Span, word string) string {
	const width = 44
	var names []string
	for i, size := 0, 0; i < len(spans); i++ {
		name := s.Name(spans[i])
		if size += len(name) + len(", "); size > width && i > 0 && i < len(spans)-1 {
			names = append(names, fmt.Sprintf("%d more", len(spans)-i))
			break
		}
		names = append(names, name)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " " + word + " " + names[last]
	}
	return strings.Join(names, "")
}

func (s *Space) and(decisions []engine.Decision) string {
	return s.join(engine.Spans(decisions), "and")
}

// together names a counterargument.
func (s *Space) together(c []engine.Decision) string {
	return s.and(c) + pick(len(c) > 1, " together", "")
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
