package scheduling_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

var figures = flag.Int("figures", 0, "compare with a peer on so many shops of each family")

const figureLimit = 10 * time.Second

// A timing is a proof, or else figureLimit.
type timing struct {
	seconds float64
	value   int
	proved  bool
}

// A family is a kind of random shop.
type family struct {
	name string
	draw func(seed int) *model.Problem
}

func families() []family {
	all := []family{
		{"10×10", func(seed int) *model.Problem { return randomShop(seed, 10, 10, 99, model.Makespan) }},
		{"Flexible 10×3", func(seed int) *model.Problem { return flexibleShop(seed, 10, 3, 5) }},
		{"Flexible 6×5", func(seed int) *model.Problem { return flexibleShop(seed, 6, 5, 5) }},
		{"Flow 10×3, 2 machines a stage", func(seed int) *model.Problem { return hybridFlowShop(seed, 10, 3, 2) }},
		{"Flow 10×3, 3 machines a stage", func(seed int) *model.Problem { return hybridFlowShop(seed, 10, 3, 3) }},
	}
	for _, size := range [][2]int{{6, 6}, {20, 1}} {
		for _, objective := range model.Objectives()[1:] {
			all = append(all, family{fmt.Sprintf("%d×%d, %s", size[0], size[1], objective), func(seed int) *model.Problem {
				return randomShop(seed, size[0], size[1], 99, objective)
			}})
		}
	}
	return all
}

// chains returns a shop whose jobs have some steps each.
func chains(jobs, steps, machines int, modes func(step int) []model.Mode) *model.Problem {
	p := &model.Problem{}
	for m := range machines {
		p.Resources = append(p.Resources, model.Resource{Name: fmt.Sprint("m", m), Capacity: 1})
	}
	for a := range jobs * steps {
		act := model.Activity{Name: fmt.Sprint("a", a), Modes: modes(a % steps)}
		if a%steps > 0 {
			act.After = []int{a - 1}
		}
		p.Activities = append(p.Activities, act)
	}
	return p
}

// flexibleShop gives each step one to three machines, each with its own duration.
func flexibleShop(seed, jobs, steps, machines int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 4))
	return chains(jobs, steps, machines, func(int) (modes []model.Mode) {
		for _, m := range r.Perm(machines)[:1+r.IntN(3)] {
			modes = append(modes, model.Mode{Machine: m, Duration: 1 + r.IntN(99)})
		}
		return modes
	})
}

// hybridFlowShop takes every job through the same stages, each of some identical machines.
func hybridFlowShop(seed, jobs, stages, width int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 5))
	return chains(jobs, stages, stages*width, func(stage int) (modes []model.Mode) {
		duration := 1 + r.IntN(99)
		for m := range width {
			modes = append(modes, model.Mode{Machine: stage*width + m, Duration: duration})
		}
		return modes
	})
}

func TestGecodeFigures(t *testing.T) {
	if *figures == 0 {
		t.Skip("it takes minutes; ask for it with -figures 10")
	}
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed")
	}
	race(t, "Gecode", families(), timeSearch, timeGecode)
}

// race prints a table for docs/performance.md, and fails if the two solvers disagree on
// an optimum. Both have one core.
func race(t *testing.T, peer string, families []family, timeOurs, timeTheirs func(*testing.T, *model.Problem) timing) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	fmt.Printf("| Shops | pbsviz | Slowest | Proved | %s | Proved | pbsviz is ahead on |\n|---|--:|--:|--:|--:|--:|--:|\n", peer)
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			var ours, theirs []timing
			ahead := 0
			for seed := range *figures {
				p := f.draw(seed)
				a, b := timeOurs(t, p), timeTheirs(t, p)
				if a.proved && b.proved && a.value != b.value {
					t.Errorf("seed %d: %d against %s's %d", seed, a.value, peer, b.value)
				}
				if a.proved && a.seconds < b.seconds {
					ahead++
				}
				ours, theirs = append(ours, a), append(theirs, b)
			}
			mean, slowest, proved := summarize(ours)
			peerMean, _, peerProved := summarize(theirs)
			fmt.Printf("| %s | %.3f | %.3f | %d | %.3f | %d | %d |\n", f.name, mean, slowest, proved, peerMean, peerProved, ahead)
		})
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

func flexibleData(p *model.Problem) string {
	var takes []string
	jobs := 0
	for _, act := range p.Activities {
		row := slices.Repeat([]string{"0"}, len(p.Resources))
		for _, mode := range act.Modes {
			row[mode.Machine] = strconv.Itoa(mode.Duration)
		}
		takes = append(takes, strings.Join(row, ","))
		jobs += 1 - len(act.After)
	}
	return fmt.Sprintf("jobs=%d;steps=%d;machines=%d;takes=[|%s|];", jobs, len(takes)/jobs, len(p.Resources), strings.Join(takes, "|"))
}

func shopData(p *model.Problem) string {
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
	return fmt.Sprintf("objective=%s;jobs=%d;machines=%d;machine=array2d(Job,Step,[%s]);duration=array2d(Job,Step,[%s]);due=[%s];weight=[%s];",
		strings.ReplaceAll(p.Objective.String(), "-", "_"), len(due), machines,
		strings.Join(machine, ","), strings.Join(duration, ","), strings.Join(due, ","), strings.Join(weight, ","))
}

// horizon gives the peer, for the makespan, that of a greedy schedule to start from.
func horizon(t *testing.T, p *model.Problem) int {
	if p.Objective.String() != model.Makespan.String() {
		return p.Horizon()
	}
	greedy := engine.New(newSpace(t, p, scheduling.Options{}), engine.Options{})
	_, err := greedy.NextSolution(t.Context())
	must(t, err)
	first, _ := greedy.Best()
	return first.Value
}

// timeGecode leaves out the time that MiniZinc takes to compile.
func timeGecode(t *testing.T, p *model.Problem) timing {
	file, data := "testdata/shop.mzn", shopData
	if slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return len(a.Modes) > 1 }) {
		file, data = "testdata/flexible.mzn", flexibleData
	}
	const restarts = "-restart geometric -restart-scale 100 -restart-base 1.3 -nogoods true"
	limit := strconv.FormatInt(figureLimit.Milliseconds(), 10)
	out, err := exec.CommandContext(t.Context(), "minizinc", "--solver", "gecode", "--fzn-flags", restarts,
		"-s", "--solver-time-limit", limit, "-D", data(p)+fmt.Sprintf("horizon=%d;", horizon(t, p)), file).CombinedOutput()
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
