package canvas

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWrapFitsAndLosesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	words := []string{"a", "--fast", "table.1@0–2", "≺", "旋盤", "Säge", " ", " ", " ", "\n"}
	theme := Monochrome()
	for range 2000 {
		var spans Line
		var want, got string
		for range r.IntN(20) {
			word := words[r.IntN(len(words))]
			spans = append(spans, Job(r.IntN(3)).Of(word))
			want += strings.TrimSpace(word)
		}
		width := 2 + r.IntN(30)
		for _, line := range theme.Wrap(width, spans...) {
			if theme.LineWidth(line...) > width {
				t.Fatalf("%v is wider than %d", line, width)
			}
			for _, s := range line {
				got += strings.ReplaceAll(s.Text, " ", "")
			}
		}
		if got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestWrapKeepsAFlagWhole(t *testing.T) {
	lines := Monochrome().Wrap(12, Plain.Of("try --tree-only"))
	if len(lines) != 2 || lines[1][0].Text != "--tree-only" {
		t.Errorf("got %v", lines)
	}
}
