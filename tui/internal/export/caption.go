package export

import (
	"cmp"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
)

func title(p *puzzles.Puzzle) string { return shorten(cmp.Or(p.Title, p.Name), 72) }

// Settings names the settings that shape a tree: "P1–P7 · without P6 · all".
func Settings(s puzzles.Settings) string {
	parts := []string{cmp.Or(map[string]string{"pbs1": "PBS1", "pbs2": "PBS2"}[s.Algorithm], "P1–P11")}
	for _, setting := range s.List() {
		switch {
		case setting.Name == "algorithm" || setting.Name == "time-limit":
		case setting.Value == "true":
			parts = append(parts, setting.Name)
		default:
			parts = append(parts, setting.Name+" "+setting.Value)
		}
	}
	if _, ok := s.Program(); ok {
		parts = append(parts, "a checker program")
	}
	return strings.Join(parts, " · ")
}
