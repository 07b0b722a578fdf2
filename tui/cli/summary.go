package cli

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
)

// printSolution prints a solution on a line.
func (a *app) printSolution(r *run, made []engine.Decision) error {
	var line string
	if index := r.Index(); index != nil {
		schedule := index.Schedule(made)
		names := each(schedule, func(at model.Placement) string { return r.decisionName(index.Decision(at.Activity, at.Mode, at.Start)) })
		line = fmt.Sprintf("makespan %d: %s", schedule.Makespan(), strings.Join(names, " "))
	} else {
		line = "{" + strings.Join(r.names(made), ", ") + "}"
	}
	return a.stream(fmt.Sprintf("%3d. %s", r.Stats().Solutions, a.theme.Clean(line)))
}

// stream prints a line of many. A person sees it at once.
func (a *app) stream(line string) error {
	if _, err := a.out.WriteString(line + "\n"); err != nil || !isTerminal(os.Stdout) {
		return err
	}
	return a.out.Flush()
}

func (a *app) printChart(r *run, best engine.Solution) {
	chart := gantt.OfSchedule(r.Puzzle.Schedule, r.Index().Schedule(best.Decisions))
	if r.lower < best.Value {
		chart.Lower = r.lower
	}
	width := columns(os.Stdout, 100)
	c := a.theme.New(width, chart.Height(a.theme, width, gantt.View{}))
	chart.Draw(c, gantt.View{})
	a.printf("%s\n\n", c.Trimmed())
}

func (a *app) printSplit(r *run) {
	all, some, none := r.split()
	of := ":"
	if r.Status() != solver.Complete {
		of = " of these:"
	}
	list := func(names []string) string { return cmp.Or(strings.Join(names, ", "), "-") }
	a.table("ll", [][]string{{"In all" + of, list(all)}, {"In some" + of, list(some)}, {"In none" + of, list(none)}})
	a.printf("\n")
}

// verdict says in a line what the run found and what it proved.
func (r *run) verdict() string {
	best, found := r.Best()
	var text string
	switch r.Status() {
	case solver.Optimal:
		text = fmt.Sprintf("makespan %d", best.Value)
	case solver.Feasible:
		text = fmt.Sprintf("makespan %d, lower bound %d, gap %s", best.Value, r.lower, percent(gap(best.Value, r.lower)))
	case solver.Infeasible:
		text = "no schedule meets the due dates"
	case solver.Unknown:
		text = fmt.Sprintf("no schedule found, lower bound %d", r.lower)
	default:
		text = count(r.Stats().Solutions, "preferred solution")
		if r.Status() == solver.Incomplete {
			text = count(r.Stats().Solutions, "solution") + " found"
		}
		if found {
			text += fmt.Sprintf(", the best with makespan %d", best.Value)
		}
	}
	return fmt.Sprintf("%s: %s", r.Status(), text)
}

func (r *run) effort() string {
	stats := r.Stats()
	text := fmt.Sprintf("search: %s, %s, %s in %s",
		count(stats.Steps, "step"), count(stats.Nodes, "node"), count(stats.Backtracks, "backtrack"), seconds(r.elapsed))
	if all := r.Incumbents(); len(all) > 0 && all[len(all)-1].Proposed {
		text += " (--fast found the schedule)"
	}
	return text
}

func (r *run) firings() string {
	var fired []string
	for rule := engine.P1; rule <= engine.Backtrack; rule++ {
		if n := r.Stats().Fired(rule); n > 0 {
			fired = append(fired, fmt.Sprintf("%s=%d", rule, n))
		}
	}
	return "rules: " + cmp.Or(strings.Join(fired, " "), "none fired")
}
