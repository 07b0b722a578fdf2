package scheduling_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

var figures = flag.Int("figures", 0, "compare the objectives with Gecode on so many shops each")

const figureLimit = 10 * time.Second

// A timing is a proof, or else figureLimit.
type timing struct {
	seconds float64
	value   int
	proved  bool
}

// TestObjectiveFigures prints a table for docs/performance.md, and fails if the two
// solvers disagree on an optimum.
func TestObjectiveFigures(t *testing.T) {
	if *figures == 0 {
		t.Skip("it takes minutes; ask for it with -figures 5")
	}
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed")
	}
	fmt.Println("| Shop | Objective | pbsviz | Slowest | Proved | Gecode | Proved |\n|---|---|--:|--:|--:|--:|--:|")
	for _, size := range [][2]int{{6, 6}, {20, 1}} {
		for _, objective := range model.Objectives()[1:] {
			t.Run(fmt.Sprintf("%dx%d/%s", size[0], size[1], objective), func(t *testing.T) {
				var ours, theirs []timing
				for seed := range *figures {
					p := randomShop(seed, size[0], size[1], 99, objective)
					a, b := timeSearch(t, p), timeGecode(t, p)
					if a.proved && b.proved && a.value != b.value {
						t.Errorf("seed %d: %d against Gecode's %d", seed, a.value, b.value)
					}
					ours, theirs = append(ours, a), append(theirs, b)
				}
				mean, slowest, proved := summarize(ours)
				peerMean, _, peerProved := summarize(theirs)
				fmt.Printf("| %d×%d | %s | %.3f | %.3f | %d | %.3f | %d |\n", size[0], size[1], objective, mean, slowest, proved, peerMean, peerProved)
			})
		}
	}
}

// summarize takes the geometric mean.
func summarize(all []timing) (mean, slowest float64, proved int) {
	for _, x := range all {
		mean += math.Log(max(x.seconds, 0.001)) / float64(len(all))
		slowest = max(slowest, x.seconds)
		if x.proved {
			proved++
		}
	}
	return math.Exp(mean), slowest, proved
}

func timeSearch(t *testing.T, p *model.Problem) timing {
	ctx, cancel := context.WithTimeout(t.Context(), figureLimit)
	defer cancel()
	started := time.Now()
	search := engine.New(newSpace(t, p, scheduling.Options{Fast: true}), engine.Options{Rules: engine.Full})
	err := search.Run(ctx, nil)
	best, _ := search.Best()
	return timing{time.Since(started).Seconds(), best.Value, err == nil}
}

var gecodeResult = regexp.MustCompile(`(?s)value=(-?\d+)\n-+\n=+\n.*solveTime=([\d.e-]+)`)

// timeGecode leaves out the time that MiniZinc takes to compile.
func timeGecode(t *testing.T, p *model.Problem) timing {
	var machine, duration, due, weight []string
	machines := len(p.Resources)
	for a, act := range p.Activities {
		machine = append(machine, strconv.Itoa(act.Modes[0].Machine+1))
		duration = append(duration, strconv.Itoa(act.Modes[0].Duration))
		if a%machines == machines-1 {
			due = append(due, strconv.Itoa(min(act.DueDate(), p.Horizon())))
			weight = append(weight, strconv.Itoa(act.Importance()))
		}
	}
	data := fmt.Sprintf("objective=%s;jobs=%d;machines=%d;machine=array2d(Job,Step,[%s]);duration=array2d(Job,Step,[%s]);due=[%s];weight=[%s];",
		strings.ReplaceAll(p.Objective.String(), "-", "_"), len(due), machines,
		strings.Join(machine, ","), strings.Join(duration, ","), strings.Join(due, ","), strings.Join(weight, ","))
	limit := strconv.FormatInt(figureLimit.Milliseconds(), 10)
	out, err := exec.CommandContext(t.Context(), "minizinc", "--solver", "gecode", "-s", "--solver-time-limit", limit, "-D", data, "testdata/shop.mzn").CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	match := gecodeResult.FindStringSubmatch(string(out))
	if match == nil {
		return timing{seconds: figureLimit.Seconds()}
	}
	result := timing{proved: true}
	_, err = fmt.Sscan(match[1]+" "+match[2], &result.value, &result.seconds)
	must(t, err)
	return result
}
