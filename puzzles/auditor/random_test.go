package auditor

import (
	"bytes"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// A fault is saved as a file, so a random puzzle must be one that a file can send.
func TestRandomPuzzlesReadBack(t *testing.T) {
	for kind, generate := range generators {
		for i := range 30 * Seeds() {
			p := generate(problem.Draw{Dice: problem.NewDice(i), Number: int(i), Crews: true})
			if err := p.Validate(); err != nil {
				t.Fatalf("%s %d: %v\n%+v", kind, i, err, p.Logic)
			}
			again, err := puzzles.Read("again.yaml", strings.NewReader(fileOf(p)), puzzles.Options{})
			if err != nil {
				t.Fatalf("%s %d: %v\n%s", kind, i, err, fileOf(p))
			}
			sent, _ := problemOf(p).Protocol()
			sentAgain, _ := problemOf(again).Protocol()
			if !bytes.Equal(sent.Greeting, sentAgain.Greeting) {
				t.Fatalf("%s %d:\n%s%s", kind, i, sent.Greeting, sentAgain.Greeting)
			}
		}
	}
}
