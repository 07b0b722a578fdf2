package cli_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/terminal/terminaltest"
)

var binary = flag.String("binary", "pbsviz", "the `program` that TestSolveAndExplore runs")

// TestSolveAndExplore is a user's first minute, away from the source. .ci/run
// repeats it on a program that was installed by version.
func TestSolveAndExplore(t *testing.T) {
	ft06, _ := filepath.Abs(root + "/../shared/benchmarks/jobshop/ft06.txt")
	for puzzle, optimum := range map[string]int{"workshop": 10, ft06: 55} {
		t.Run(filepath.Base(puzzle), func(t *testing.T) {
			if _, err := os.Stat(puzzle); err != nil && puzzle == ft06 {
				t.Skip("../shared is absent")
			}
			command := func(args ...string) *exec.Cmd {
				cmd := exec.Command(*binary, args...)
				cmd.Dir = t.TempDir()
				return cmd
			}
			out, err := command("solve", puzzle, "--json").Output()
			if err != nil {
				t.Fatal(err)
			}
			if r := decode[result](t, string(out)); r.Status != "optimal" || r.Makespan != optimum {
				t.Errorf("%s %d, want optimal %d", r.Status, r.Makespan, optimum)
			}
			name := strings.TrimSuffix(filepath.Base(puzzle), ".txt")
			terminal := terminaltest.Start(t, command(puzzle)).Await(name).Send("r")
			terminal.Await("optimal").Await(fmt.Sprint(optimum)).Send("q").Ends(0)
		})
	}
}
