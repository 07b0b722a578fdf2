package explorer

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/ui"

	"github.com/pbsviz/pbsviz/puzzles"
)

const twoJobs = "# mine\nkind: schedule\njobs:\n  table: [{saw: 3}, {drill: 2}]\n  shelf: [{drill: 1}, {saw: 2}]\n"

func readFile(t testing.TB, path string) string {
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
		if !u.snapshot.Done {
			t.Errorf("%s: the new puzzle was not solved", c.keys)
		}
		if text, err := puzzles.Marshal(u.snapshot.Puzzle); err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("%s %s: got %v\n%s\nwant %s", c.keys, c.text, err, text, c.want)
		}
		u.press("u").sees(c.result+" → ", "optimal 5").misses("edited").press("U").sees("edited")
	}
}

func TestBadEditsChangeNothing(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("e enter")
	u.write("saw 1e3").press("enter").sees("is no time")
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
	write := u.edit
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
	u.press("W").write(saved).press("enter")
	if readFile(t, saved) != mended {
		t.Errorf("saved %q, want the text as it was written", readFile(t, saved))
	}
}

// lend presses E, and returns the file that the editor is given.
func (u user) lend() string {
	u.t.Helper()
	u.hit("E")
	// The command only names the file; the terminal would start the editor.
	request := u.effects[len(u.effects)-1].(ui.Command)()
	path := strings.Trim(fmt.Sprint(request), "{}")
	u.t.Cleanup(func() { os.RemoveAll(filepath.Dir(path)) })
	return path
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// edit plays the editor, and returns the text that it was given.
func (u user) edit(text string, failure error) string {
	u.t.Helper()
	path := u.lend()
	given := readFile(u.t, path)
	writeFile(u.t, path, text)
	u.send(terminal.Edited{Path: path, Editor: "ed", Err: failure})
	return given
}

func TestAnEditorThatReturnsAtOnceKeepsItsFile(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoJobs)).press("r")
	path := u.lend()
	u.send(terminal.Edited{Path: path, Detached: true}).sees("returned at once", "press E")
	for _, c := range [][2]string{{"saw: 8", "optimal 10"}, {"saw: 9", "optimal 11"}} {
		writeFile(t, path, strings.Replace(twoJobs, "saw: 3", c[0], 1))
		u.press("E").sees(c[1])
	}
	writeFile(t, path, "# not read yet")
	if remarks, _ := u.Close(); !strings.Contains(strings.Join(remarks, "\n"), path) || readFile(t, path) != "# not read yet" {
		t.Errorf("the file is not kept and named: %q", remarks)
	}
}

func TestThePuzzleOnScreenIsSavedWhateverIsOnDisk(t *testing.T) {
	path := puzzleFile(t, "shop.yaml", twoJobs)
	u := open(t, 100, 30, path)
	writeFile(t, path, "jobs: {other: [{m: 1}]}")
	saved := filepath.Join(t.TempDir(), "new.yaml")
	u.press("W").write(saved).press("enter")
	if got := readFile(t, saved); got != twoJobs {
		t.Errorf("W saved %q", got)
	}
	if given := u.edit(twoJobs, nil); given != twoJobs {
		t.Errorf("E was given %q", given)
	}
}

func TestUnsavedWorkIsRecoveredUnlessItWasGivenUp(t *testing.T) {
	path := puzzleFile(t, "shop.yaml", twoJobs)
	for _, name := range []string{"shop.recovered.yaml", "shop.recovered-2.yaml"} {
		u := open(t, 100, 30, path).press("e + esc")
		u.edit("jbos: 3", nil)
		remarks, _ := u.Close()
		kept := filepath.Join(filepath.Dir(path), name)
		if len(remarks) != 2 || !strings.HasSuffix(remarks[0], kept) {
			t.Fatalf("the remarks are %q", remarks)
		}
		open(t, 100, 30, kept).press("r").sees("optimal 6")
	}
	if got := readFile(t, filepath.Join(filepath.Dir(path), "shop.draft.yaml")); got != "jbos: 3" {
		t.Errorf("the draft is %q", got)
	}
	if remarks, _ := open(t, 100, 30, path).press("e + esc q y").Close(); remarks != nil {
		t.Errorf("edits that were given up are kept: %q", remarks)
	}
}

func TestStartingAgainCanBeUndone(t *testing.T) {
	for _, keys := range []string{"0", "0 0", "s left enter", "0 s left enter", "!"} {
		u := open(t, 80, 24, "factory").press("n b n m K")
		want := u.screen()
		again := u.press(keys).snapshot.Stats
		if got := u.press("u ctrl+t").screen(); got != want {
			t.Errorf("%s, then u, gives\n%s\nwant\n%s", keys, got, want)
		}
		if got := u.press("U").snapshot.Stats; got != again {
			t.Errorf("%s: U gives %+v, want %+v", keys, got, again)
		}
	}
}
