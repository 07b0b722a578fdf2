package explorer

import (
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

func TestEditsOnBothSidesOfADetourAreRecovered(t *testing.T) {
	t.Chdir(t.TempDir())
	other, err := puzzles.JobShop(2, 2, 9, 1)
	if err != nil {
		t.Fatal(err)
	}
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("e + esc")
	u.Send(ui.Detour{Puzzle: other})
	remarks, _ := u.press("right e + esc").Close()
	if strings.Count(strings.Join(remarks, "\n"), "unsaved edits kept in") != 2 {
		t.Errorf("the remarks are %q", remarks)
	}
}
