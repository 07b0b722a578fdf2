package solver_test

import (
	"flag"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
)

var figures = flag.Bool("figures", false, "print the tables of docs/performance.md, which takes some minutes")

func TestFigures(t *testing.T) {
	if !*figures {
		t.Skip("needs -figures")
	}
	t.Run("paper", printPaper)
	t.Run("shops", printShops)
	t.Run("others", printOthers)
	t.Run("proofs", printProofs)
	t.Run("anytime", printAnytime)
	t.Run("parts", printParts)
}

func table(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(columns)-1))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func printPaper(t *testing.T) {
	ft20 := published(t, "ft20")[0]
	table("The paper's experiment: ft20 with `--fast=false`", "`--bound`", "Dead ends", "In the paper", "Seconds")
	for i, bound := range []scheduling.Bound{scheduling.BoundResource, scheduling.BoundEdgeFinding} {
		o := paperSettings(bound).solve(t, ft20)
		row(string(bound), fmt.Sprint(o.backtracks), []string{"69344", "3542"}[i], o.String())
	}
}

func printShops(t *testing.T) {
	shops := published(t, "ft10", "la1[6-9]", "la20", "abz5")
	for _, name := range strings.Fields("abz6 orb01 orb02 orb04 orb05 orb07 orb08 orb09 orb10") {
		p, err := puzzles.Load(shared+"/inputs/wild/jobshop1.txt", puzzles.Options{Instance: name})
		shops = append(shops, saved(t, name, p, err))
	}
	for seed := range uint64(6) {
		p, err := puzzles.JobShop(10, 10, 99, seed+1)
		shops = append(shops, saved(t, fmt.Sprint("random", seed+1), p, err))
	}
	printRace(t, "10×10 job shops: seconds to a proof", shops)
}

func printOthers(t *testing.T) {
	flow := instance{name: "two-machines-a-stage", file: shared + "/inputs/two-machines-a-stage.fjs"}
	others := published(t, "ft20", "mk01", "mfjs07", "mfjs08", "j3013_1", "j605_1")
	var err error
	flow.Puzzle, err = puzzles.Load(flow.file, puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	printRace(t, "Other kinds: seconds to a proof", append(others, flow))
}

// printRace sets the defaults beside the tree alone and the peers, each on one core. No proof
// counts as the time limit.
func printRace(t *testing.T, title string, instances []instance) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	peers := []string{"", "gecode", "chuffed", "cpsat"}
	table(title, "Instance", "Makespan", "pbsviz", "`--tree-only`", "Gecode", "Chuffed", "CP-SAT")
	logs := make([]float64, len(peers))
	wins := make([]int, len(peers))
	runs := make([]int, len(peers))
	for _, in := range instances {
		ours := defaults.solve(t, in)
		cells := []string{in.name, fmt.Sprint(ours.makespan), ours.String()}
		for i, name := range peers {
			theirs, ran := rival(t, name, in)
			if !ran {
				cells = append(cells, "not run")
				continue
			}
			if theirs.proved && (theirs.makespan < ours.lower || theirs.makespan > ours.makespan) {
				t.Errorf("%s: %s proves %d, outside %d to %d", in.name, name, theirs.makespan, ours.lower, ours.makespan)
			}
			if ours.proved && ours.seconds < theirs.seconds {
				wins[i]++
			}
			cells = append(cells, theirs.String())
			logs[i] += math.Log(theirs.seconds / ours.seconds)
			runs[i]++
		}
		row(cells...)
	}
	means, ahead := []string{"Geometric mean", "", "1×"}, []string{"pbsviz is ahead on", "", ""}
	for i := range peers {
		means = append(means, fmt.Sprintf("%.1f×", math.Exp(logs[i]/float64(runs[i]))))
		ahead = append(ahead, fmt.Sprintf("%d of %d", wins[i], runs[i]))
	}
	row(means...)
	row(ahead...)
}

// rival runs a peer, or without a name the tree alone.
func rival(t *testing.T, name string, in instance) (outcome, bool) {
	if name == "" {
		return treeOnly.solve(t, in), true
	}
	return peer(t, name, in)
}

func printProofs(t *testing.T) {
	table("Proved within 10 s each", "Instances", "Proved", "Slowest proof", "Seconds")
	for _, set := range []struct{ title, patterns string }{
		{"ft06, ft10, ft20, la01–la20, abz5, orb07", "ft* la0? la1? la20 abz5 orb07"},
		{"sfjs01–10, mfjs01–08, kacem1–3, mk01, mt06_edata", "sfjs* mfjs0[1-8] kacem[1-3] mk01 mt06_edata"},
		{"Patterson", "pat*"},
		{"PSPLIB j30", "j30*"},
	} {
		instances := published(t, strings.Fields(set.patterns)...)
		proved := 0
		slowest := outcome{}
		name := ""
		for _, in := range instances {
			if o := defaults.solve(t, in); o.proved {
				proved++
				if o.seconds > slowest.seconds {
					slowest, name = o, in.name
				}
			}
		}
		row(set.title, fmt.Sprintf("%d of %d", proved, len(instances)), name, slowest.String())
	}
}

func printAnytime(t *testing.T) {
	table("Larger shops after at most 10 s", "Instance", "Best known", "Makespan", "Above it", "Lower bound", "Seconds")
	for _, in := range published(t, "la2[1-5]", "la36", "ta01") {
		o := defaults.solve(t, in)
		above := fmt.Sprintf("%.1f%%", 100*float64(o.makespan-in.upper)/float64(in.upper))
		row(in.name, fmt.Sprint(in.upper), fmt.Sprint(o.makespan), above, fmt.Sprint(o.lower), o.String())
	}
}

// printParts takes one thing away at a time.
func printParts(t *testing.T) {
	ft10, ft20 := published(t, "ft10")[0], published(t, "ft20")[0]
	table("What each part buys: dead ends (seconds)", "Without", "ft20, `--fast=false --bound edge-finding`", "ft20, `--tree-only`", "ft10, `--tree-only`")
	cell := func(v variant, in instance) string {
		o := v.solve(t, in)
		if !o.proved {
			return o.String()
		}
		return fmt.Sprintf("%d (%.2f)", o.backtracks, o.seconds)
	}
	without := func(what string, inPaper bool, remove func(*variant)) {
		paper := paperSettings(scheduling.BoundEdgeFinding)
		fast := treeOnly
		first := ""
		remove(&paper)
		remove(&fast)
		if inPaper {
			first = cell(paper, ft20)
		}
		row(what, first, cell(fast, ft20), cell(fast, ft10))
	}
	without("nothing", true, func(*variant) {})
	for rule := engine.P6; rule <= engine.P11; rule++ {
		without(rule.String(), true, func(v *variant) { v.Without = 1 << rule })
	}
	without("P8–P11", true, func(v *variant) { v.Algorithm = "pbs2" })
	without("P6–P11", true, func(v *variant) { v.Algorithm = "pbs1" })
	without("dominance", false, func(v *variant) { v.noDominance = true })
	without("the first bound", false, func(v *variant) { v.noFirstBound = true })
	without("shaving", false, func(v *variant) { v.Bound = scheduling.BoundEdgeFinding })
	without("shaving and edge-finding", true, func(v *variant) { v.Bound = scheduling.BoundResource })
}
