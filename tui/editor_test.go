package tui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/terminal"

	"github.com/pbsviz/pbsviz/puzzles"
)

const twoJobs = "# mine\nkind: schedule\njobs:\n  table: [{saw: 3}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]\n"

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEditsInPlace(t *testing.T) {
	for _, c := range []struct{ keys, text, result, want string }{
		{"+", "", "6", "table: [{saw: 4}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"enter", "7", "9", "table: [{saw: 7}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"enter", "drill", "6", "table: [{drill: 3}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"enter", "saw 3 | big laser 1", "3", "table: [{saw: 3, big laser: 1}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"a", "oven 4", "9", "table: [{saw: 3}, {oven: 4}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"j j i", "oven 4", "7", "table: [{saw: 3}, {drill: 2}]\n  shelf: [{oven: 4}, {drill: 1}, {saw: 2}]"},
		{"A", "stool: saw 2, drill 1", "7", "table: [{saw: 3}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]\n  stool: [{saw: 2}, {drill: 1}]"},
		{"x", "", "3", "table: [{drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"X", "", "3", "jobs:\n  shelf: [{drill: 1}, {saw: 2}]"},
		{"r", "4", "9", "release: 4"},
		{"t", "2", "infeasible", "due: 2"},
	} {
		u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("r e " + c.keys)
		if c.text != "" {
			u.write(c.text).press("enter")
		}
		u.sees("makespan 5 → "+c.result, "edited")
		if !u.scene.Done {
			t.Errorf("%s: the new puzzle was not solved", c.keys)
		}
		if text, err := puzzles.Marshal(u.scene.Puzzle); err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("%s %s: got %v\n%s\nwant %s", c.keys, c.text, err, text, c.want)
		}
		u.press("u").sees(c.result+" → ", "optimal 5").misses("edited").press("U").sees("edited")
	}
}

func TestBadEditsChangeNothing(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("e enter")
	u.write("saw 1.5").press("enter").sees("whole number")
	u.write("saw 1 | saw 2").press("enter").sees("lists machine saw twice")
	u.press("esc A").write("table: saw 1").press("enter").sees("there is a job table already").misses("edited")
	u.press("esc X X").sees("at least one activity", "shelf.2")
}

func TestSavingAndQuittingAsk(t *testing.T) {
	path := puzzleFile(t, "shop.yaml", twoJobs)
	u := open(t, 100, 30, path).press("e + esc q").sees("not saved").press("q").sees("not saved")
	u.press("n O").sees("not saved").press("n W enter").sees("Replace it?").press("n")
	if readFile(t, path) != twoJobs {
		t.Fatal("the file was overwritten unasked")
	}
	other := filepath.Join(t.TempDir(), "new.yaml")
	u.press("W").write(other).press("enter").misses("edited").press("O").misses("not saved")
	open(t, 100, 30, other).press("r").sees("optimal 6")
}

func TestEditingAsText(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs))
	// write plays the editor, and returns the text that it was given.
	write := func(text string, failure error) string {
		path, err := u.lendText()
		if err != nil {
			t.Fatal(err)
		}
		given := readFile(t, path)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		u.send(terminal.Edited{Err: failure})
		return given
	}
	broken, mended := strings.Replace(twoJobs, "saw: 3", "saw: x", 1), strings.Replace(twoJobs, "saw: 3", "saw: 8", 1)
	if given := write(broken, nil); given != twoJobs {
		t.Errorf("the editor got %q, not the user's own text", given)
	}
	u.sees("shop.yaml: line 4", "old puzzle stays").press("esc r").sees("optimal 5")
	if given := write(mended, errors.New("exit status 1")); given != broken {
		t.Errorf("the editor got %q, not the text with the mistake", given)
	}
	u.sees("exit status 1").press("esc")
	write(mended, nil)
	u.sees("optimal 10")
	saved := filepath.Join(t.TempDir(), "new.yaml")
	if u.press("W").write(saved).press("enter"); readFile(t, saved) != mended {
		t.Errorf("saved %q, want the text as it was written", readFile(t, saved))
	}
}
