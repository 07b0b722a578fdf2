//go:build unix

package scheduling_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

var python = flag.String("python", "python3", "a Python that has OR-Tools, for -figures")

// withShifts closes every machine twice in 300, and moves the due dates by as much.
func withShifts(p *model.Problem) *model.Problem {
	for m := range p.Resources {
		p.Breaks = append(p.Breaks, model.Break{Resource: m, From: 120, To: 130, Every: 300}, model.Break{Resource: m, From: 240, To: 300, Every: 300})
	}
	for _, act := range p.Activities {
		if act.Due != nil {
			*act.Due = *act.Due * 300 / 230
		}
	}
	return p
}

// withCrew gives two steps in three one of three workers, of whom one leaves in mid shift.
func withCrew(p *model.Problem) *model.Problem {
	crew := len(p.Resources)
	p.Resources = append(p.Resources, model.Resource{Name: "crew", Capacity: 3})
	p.Breaks = append(p.Breaks, model.Break{Resource: crew, From: 130, To: 240, Every: 300, Capacity: 2})
	for a := range p.Activities {
		if a%3 > 0 {
			p.Activities[a].Uses = []model.Demand{{Resource: crew, Amount: 1}}
		}
	}
	return p
}

func withBreakdown(p *model.Problem, seed int) *model.Problem {
	r := rand.New(rand.NewPCG(uint64(seed), 6))
	from := r.IntN(600)
	p.Breaks = model.Breaks{{Resource: r.IntN(len(p.Resources)), From: from, To: from + 60}}
	return p
}

func familiesWithBreaks() []family {
	inShifts := func(jobs, machines int, objective model.Objective) family {
		return family{fmt.Sprintf("%d×%d in shifts, %s", jobs, machines, objective), func(seed int) *model.Problem {
			return withShifts(randomShop(seed, jobs, machines, 99, objective))
		}}
	}
	return []family{
		{"10×10, one breakdown", func(seed int) *model.Problem {
			return withBreakdown(randomShop(seed, 10, 10, 99, model.Makespan), seed)
		}},
		inShifts(10, 5, model.Makespan), inShifts(7, 5, model.Completion), inShifts(8, 4, model.Tardiness),
		inShifts(10, 4, model.LateJobs), inShifts(14, 1, model.Tardiness),
		{"Flexible 10×3 in shifts", func(seed int) *model.Problem { return withShifts(flexibleShop(seed, 10, 3, 5)) }},
		{"6×4 in shifts with a crew, tardiness", func(seed int) *model.Problem {
			return withCrew(withShifts(randomShop(seed, 6, 4, 99, model.Tardiness)))
		}},
	}
}

func TestCPSATFigures(t *testing.T) {
	if *figures == 0 {
		t.Skip("it takes minutes; ask for it with -figures 5")
	}
	if err := exec.CommandContext(t.Context(), *python, "-c", "import ortools").Run(); err != nil {
		t.Skipf("%s has no OR-Tools; name one that has with -python", *python)
	}
	race(t, "CP-SAT", familiesWithBreaks(), cpuTimeSearch, timeCPSAT)
}

func cpuTimeSearch(t *testing.T, p *model.Problem) timing {
	used := func() time.Duration {
		var usage syscall.Rusage
		must(t, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	before := used()
	result := timeSearch(t, p)
	if result.proved {
		result.seconds = (used() - before).Seconds()
	}
	return result
}

// timeCPSAT counts a run without a proof as the CPU time that it got, which on a busy
// machine is less than the limit.
func timeCPSAT(t *testing.T, p *model.Problem) timing {
	problem, err := json.Marshal(p)
	must(t, err)
	cmd := exec.CommandContext(t.Context(), *python, "testdata/cpsat.py", strconv.Itoa(horizon(t, p)), fmt.Sprint(figureLimit.Seconds()))
	cmd.Stdin = bytes.NewReader(problem)
	out, err := cmd.CombinedOutput()
	var result timing
	if err == nil {
		_, err = fmt.Sscan(string(out), &result.value, &result.seconds, &result.proved)
	}
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return result
}
