package puzzles_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

// followPipe reads a shop of two jobs with a plan that can be read only once.
func followPipe(t *testing.T, plan string, assumptions ...puzzles.Assumption) (p *puzzles.Puzzle, path string, err error) {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	_, _ = w.WriteString(plan)
	_ = w.Close()
	path = fmt.Sprint("/dev/fd/", r.Fd())
	if _, err := os.Stat(path); err != nil {
		t.Skip("a pipe has no path on this system")
	}
	const shop = "jobs:\n  a: [{saw: 2}]\n  b: [{saw: 3}]\n"
	p, err = puzzles.Read("shop.yaml", strings.NewReader(shop), puzzles.Options{Plan: path}.Assuming(assumptions...))
	return p, path, err
}

func TestAFaultInThePlanNamesOnlyThatFile(t *testing.T) {
	_, path, err := followPipe(t, "\nsaw: a zz\n")
	if want := path + `: line 2: the puzzle has no activity "zz"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestAPlanFromAPipeMayHaveAnAssumedJob(t *testing.T) {
	p, _, err := followPipe(t, "saw: a b c\n", puzzles.Assumption{Verb: puzzles.VerbAssume, Text: "c: saw 4"})
	if err != nil {
		t.Fatal(err)
	}
	if len(p.Plan) != 3 {
		t.Errorf("the plan is %v, want three activities", p.Plan)
	}
}
