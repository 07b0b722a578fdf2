package cli

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// printSolution prints a solution on a line.
func (a *app) printSolution(r *run, made []engine.Decision) error {
	return a.stream(fmt.Sprintf("%3d. %s", r.Stats().Solutions, a.theme.Clean(r.report.Line(made))))
}

// stream prints a line of many. A person sees it at once.
func (a *app) stream(line string) error {
	_, err := a.out.WriteString(line + "\n")
	if err != nil || !isTerminal(os.Stdout) {
		return err
	}
	return a.out.Flush()
}

// verdict says in a line what the run found and what it proved.
func (r *run) verdict() string {
	return fmt.Sprintf("%s: %s", r.Status(), r.report.Verdict(r.Outcome))
}

func (r *run) effort() string {
	stats := r.Stats()
	text := fmt.Sprintf("search: %s, %s, %s in %s, %s of CPU", words.Count(stats.Steps, "step"), words.Count(stats.Nodes, "node"),
		words.Count(stats.Backtracks, "dead end"), words.Seconds(r.elapsed), words.Seconds(r.cpu))
	var fromOutside []string
	if all := r.Incumbents(); len(all) > 0 && all[len(all)-1].Proposed {
		fromOutside = append(fromOutside, "the schedule")
	}
	if r.provedOutside {
		fromOutside = append(fromOutside, "the proof")
	}
	if fromOutside != nil {
		text += fmt.Sprintf("\n--fast found %s outside the tree", strings.Join(fromOutside, " and "))
	}
	return text
}

func (r *run) firings() string {
	var fired []string
	for _, rule := range engine.EveryRule() {
		if n := r.Stats().Fired(rule); n > 0 {
			fired = append(fired, fmt.Sprintf("%s=%d", rule, n))
		}
	}
	return "rules: " + cmp.Or(strings.Join(fired, " "), "none fired")
}
