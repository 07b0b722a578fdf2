package sentences

import (
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Prose sets the names of decisions in a text in bold.
func Prose(sc *session.Snapshot, text string) canvas.Line {
	names := map[string]bool{}
	for _, d := range sc.Decisions {
		names[sc.Name(d.Span())] = true
	}
	var line canvas.Line
	for word := range strings.SplitAfterSeq(text, " ") {
		name := strings.TrimRight(word, " .,;:")
		// A decision may be called "a".
		if strings.Contains(name, "@") || names[name] && !strings.EqualFold(name, "a") {
			line = append(line, canvas.Title.Of(name), canvas.Plain.Of(word[len(name):]))
		} else {
			line = append(line, canvas.Plain.Of(word))
		}
	}
	return line
}

// DescribePlace names the place in view.
func DescribePlace(sc *session.Snapshot) string {
	branch := words.Branch(sc.Node, sc.Name)
	if sc.Node.Open {
		return branch + ", open"
	}
	return branch + ", step " + words.Grouped(sc.Number)
}

// DescribeSettings names the rules in use, and then each setting that is not the default.
func DescribeSettings(p *puzzles.Puzzle, settings puzzles.Settings) []string {
	s, usual := settings.Resolved(p), puzzles.Settings{Fast: settings.Fast}.Resolved(p)
	algorithm := strings.ToUpper(s.Algorithm)
	switch s.Algorithm {
	case usual.Algorithm:
		algorithm = "P1–P11"
	case puzzles.AlgorithmPlain:
		algorithm = "plain backtracking"
	}
	offered := puzzles.Settings{Algorithm: s.Algorithm}.Rules()
	for r := engine.P6; r <= engine.P11; r++ {
		if offered.Has(r) && s.Without.Has(r) {
			algorithm += " −" + r.String()
		}
	}
	parts := []string{algorithm}
	add := func(differs bool, text string) {
		if differs {
			parts = append(parts, text)
		}
	}
	checker, _, _ := strings.Cut(s.Checker, ":")
	add(s.Bound != usual.Bound, "bound "+string(s.Bound))
	add(s.Select != usual.Select, "select "+string(s.Select))
	add(s.Fast, "fast")
	add(s.TreeOnly, "tree only")
	add(s.All, "all")
	add(s.LDS, "LDS")
	add(s.Checker != usual.Checker, "checker "+checker)
	return parts
}

// Threat says what would refute a decision, and who could.
func Threat(sc *session.Snapshot, needs string, rivals []engine.Span) string {
	const most = 3
	who := words.Names(rivals, sc.Name, most)
	switch {
	case len(rivals) == 0:
		return needs
	case sc.Joint && len(rivals) > 1:
		who, needs = who+" together", ""
	}
	if needs != "" {
		needs += "; "
	}
	return needs + who + " could refute it"
}
