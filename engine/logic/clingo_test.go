package logic_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
)

var clingoPuzzles = flag.Int("clingo", 0, "compare with clingo on this many random puzzles of each family")

// definition1 says that the made decisions are a preferred solution: each decision gets
// its turn after the better ones, and is then made or refuted by those made before.
const definition1 = `
{ made(D) } :- decision(D).
turn(D) :- decision(D), done(E) : better(E,D).
done(D) :- turn(D), made(D).
done(D) :- turn(D), not made(D), refuted(D).
earlier(D) :- done(D), made(D).
:- decision(D), not done(D).
#show made/1.
`

// byWorlds is given, at no cost, the maximal sets of decisions that hold in one world.
const byWorlds = `
excluded(W) :- world(W), earlier(D), not holds(W,D).
refuted(D) :- decision(D), excluded(W) : holds(W,D).
:- excluded(W) : world(W).
`

// bySaturation is given clauses. It guesses one assignment that satisfies the made
// decisions, and for each decision shows that no assignment escapes a false clause.
const bySaturation = `
atom(V) :- literal(_,V,_).
{ true(V) } :- atom(V).
satisfied(C) :- literal(C,V,1), true(V).
satisfied(C) :- literal(C,V,0), not true(V).
:- clause(C), not satisfied(C), made(E) : guard(C,E).
value(D,V,0); value(D,V,1) :- decision(D), atom(V).
inForce(D,E) :- decision(D), earlier(E).
inForce(D,D) :- decision(D).
refuted(D) :- decision(D), clause(C), inForce(D,E) : guard(C,E); value(D,V,1-S) : literal(C,V,S).
value(D,V,0..1) :- refuted(D), atom(V).
refuted(D) :- made(D).
:- decision(D), not refuted(D).
`

// nestedPuzzle has nested formulas over few atoms, and returns the facts for byWorlds.
func nestedPuzzle(n int, seed uint64) (*logic.Problem, string) {
	r := rand.New(rand.NewPCG(seed, 5))
	const worlds = 64 * 9
	var formula func(depth int) (string, func(w int) bool)
	formula = func(depth int) (string, func(w int) bool) {
		if depth == 0 {
			atom, value := r.IntN(8), r.IntN(3)
			sign := r.IntN(3) > 0
			not := map[bool]string{false: "not "}[sign]
			if atom < 6 {
				return fmt.Sprintf("%sp%d", not, atom), func(w int) bool { return w>>atom&1 == 1 == sign }
			}
			return fmt.Sprintf("%sx%d = v%d", not, atom-6, value), func(w int) bool { return w/64/(2*atom-11)%3 == value == sign }
		}
		left, a := formula(r.IntN(depth))
		right, b := formula(r.IntN(depth))
		connective := r.IntN(4)
		text := "(" + left + []string{" and ", " or ", " -> ", " <-> "}[connective] + right + ")"
		return text, func(w int) bool { return []bool{a(w) && b(w), a(w) || b(w), !a(w) || b(w), a(w) == b(w)}[connective] }
	}
	values := []string{"v0", "v1", "v2"}
	p := &logic.Problem{Variables: []logic.Variable{{Name: "x0", Values: values}, {Name: "x1", Values: values}}}
	var satisfied [worlds]uint64
	for d := range n {
		text, holds := formula(r.IntN(3))
		p.Decisions = append(p.Decisions, logic.Decision{Name: fmt.Sprint("d", d), Formula: text})
		for w := range worlds {
			if holds(w) {
				satisfied[w] |= 1 << d
			}
		}
	}
	for range n / 2 {
		pair := r.Perm(n)[:2]
		p.Prefer = append(p.Prefer, fmt.Sprintf("d%d < d%d", slices.Min(pair), slices.Max(pair)))
	}
	var program strings.Builder
	for w, set := range satisfied {
		larger := func(other uint64) bool { return other != set && set&^other == 0 }
		if slices.Contains(satisfied[:w], set) || slices.ContainsFunc(satisfied[:], larger) {
			continue
		}
		fmt.Fprintf(&program, "world(%d).", w)
		for d := range n {
			if set>>d&1 == 1 {
				fmt.Fprintf(&program, "holds(%d,d%d).", w, d)
			}
		}
	}
	return p, byWorlds + program.String()
}

// clausalPuzzle is one of `pbsviz new --kind logic`, and returns the facts for bySaturation.
func clausalPuzzle(n int, seed uint64) (*logic.Problem, string) {
	puzzle, err := puzzles.LogicPuzzle(n, seed)
	if err != nil {
		panic(err)
	}
	var program strings.Builder
	count := 0
	clause := func(guards []string, literals ...string) {
		count++
		fmt.Fprintf(&program, "clause(%d).", count)
		for _, d := range guards {
			fmt.Fprintf(&program, "guard(%d,%s).", count, d)
		}
		for _, literal := range literals {
			atom := strings.ReplaceAll(literal, "not ", "")
			fmt.Fprintf(&program, "literal(%d,%s,%d).", count, atom, 1-strings.Count(literal, "not ")%2)
		}
	}
	formula := func(text string, guards ...string) {
		if condition, rest, ok := strings.Cut(text, " -> "); ok {
			text = "not " + condition + " or " + rest
		}
		for part := range strings.SplitSeq(text, " and ") {
			clause(guards, strings.Split(part, " or ")...)
		}
	}
	for _, fact := range puzzle.Logic.Facts {
		formula(fact)
	}
	for _, d := range puzzle.Logic.Decisions {
		formula(d.Formula, d.Name)
	}
	for _, conflict := range puzzle.Logic.Conflicts {
		clause(conflict)
	}
	return puzzle.Logic, bySaturation + program.String()
}

// timed runs a program on an input, and returns the number that a pattern finds in its
// output, and the least CPU time of three runs. The number is -1 past the time limit.
func timed(t *testing.T, input []byte, pattern string, command ...string) (count int, seconds float64) {
	const limit = 10 * time.Second
	seconds = limit.Seconds()
	for run := 0; run < 3 && (run == 0 || seconds < 1); run++ {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		cmd := exec.CommandContext(ctx, command[0], command[1:]...)
		cmd.Stdin = bytes.NewReader(input)
		output, _ := cmd.Output() // clingo's status says whether there are models
		late := ctx.Err() != nil
		cancel()
		if cmd.ProcessState == nil {
			t.Fatalf("%s did not start", command[0])
		}
		seconds = min(seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds())
		match := regexp.MustCompile(pattern).FindSubmatch(output)
		if late {
			return -1, seconds
		}
		if match == nil {
			t.Fatalf("%s printed %s", command[0], output)
		}
		count, _ = strconv.Atoi(strings.ReplaceAll(string(match[1]), ",", ""))
	}
	return count, seconds
}

// TestAgainstClingo lists all preferred solutions with both programs, start-up included.
func TestAgainstClingo(t *testing.T) {
	if *clingoPuzzles == 0 {
		t.Skip("give -clingo N; it needs Debian's gringo")
	}
	pbsviz := filepath.Join(t.TempDir(), "pbsviz")
	build := exec.CommandContext(t.Context(), "go", "build", "-o", pbsviz, "../..")
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		t.Fatal(err)
	}
	t.Run("nested", func(t *testing.T) { compare(t, pbsviz, nestedPuzzle) })
	t.Run("clausal", func(t *testing.T) { compare(t, pbsviz, clausalPuzzle) })
}

func compare(t *testing.T, pbsviz string, draw func(int, uint64) (*logic.Problem, string)) {
	logSum, worst := 0.0, math.Inf(1)
	for seed := range *clingoPuzzles {
		p, program := draw(25+5*(seed%4), uint64(seed+1))
		for _, d := range p.Decisions {
			program += "decision(" + d.Name + ")."
		}
		for _, pair := range p.Prefer {
			program += "better(" + strings.Replace(pair, " < ", ",", 1) + ")."
		}
		file, err := puzzles.Marshal(&puzzles.Puzzle{Logic: p})
		if err != nil {
			t.Fatal(err)
		}
		got, ours := timed(t, file, `complete: ([\d,]+)`, pbsviz, "solve", "-")
		want, theirs := timed(t, []byte(definition1+program), `Models\s*: (\d+)`, "clingo", "0", "--project")
		if got != want && want >= 0 {
			t.Errorf("seed %d: %d solutions, and clingo has %d", seed+1, got, want)
		}
		t.Logf("seed %d: %d decisions, %d solutions, %.3f s, clingo %.3f s", seed+1, len(p.Decisions), got, ours, theirs)
		logSum += math.Log(theirs / ours)
		worst = min(worst, theirs/ours)
	}
	t.Logf("%.1f× clingo's speed as a geometric mean, and %.2f× at worst", math.Exp(logSum/float64(*clingoPuzzles)), worst)
}
