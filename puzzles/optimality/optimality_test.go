package optimality_test

import (
	"context"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/optimality"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func optimum(t testing.TB, p *puzzles.Puzzle) model.Schedule {
	t.Helper()
	s, err := solver.Solve(t.Context(), p, nil)
	if err != nil || s.Status() != solver.Optimal {
		t.Fatalf("no optimum: %v", err)
	}
	best, _ := s.Best()
	return s.Index().Schedule(best.Decisions)
}

func read(t *testing.T, text string) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Read("shop", strings.NewReader("kind: schedule\n"+strings.ReplaceAll(text, " / ", "\n")), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestArgumentsInWords(t *testing.T) {
	const on = "activities: {a: {machines: {saw: 3}, "
	for _, c := range []struct{ puzzle, want string }{
		{on + "release: 1, wait: 2}, b: {machines: {saw: 4, laser: 5}, after: [a]}}",
			"One chain is enough: a and b run one after the other, and with their waits take at least 3 + 2 + 4 = 9. a is released at 1. So b cannot end before 10: nothing beats makespan 10."},
		{"objective: max-lateness / " + on + "due: 5}}",
			"One activity is enough: a takes at least 3. So a cannot end before 3, and is due at 5: nothing beats maximum lateness -2."},
		{"objective: tardiness / " + on + "due: 9}, b: {machines: {saw: 1}}}", "Nothing beats total tardiness 0, since it is never negative."},
		{"objective: tardiness / " + on + "due: 1, weight: 2}, b: {machines: {saw: 1}, due: 9}}",
			"Even if nothing had to wait for a resource, the earliest ends would be: a at 3 (2 late, weight 2). So nothing beats weighted tardiness 4."},
		{"jobs: {a: [{saw: 1}, {torch: 4}, {paint: 3}], b: [{drill: 2}, {torch: 5}, {pack: 3}]}",
			"The bottleneck is torch: it must run a.2 and b.2, for at least 4 + 5 = 9. None of that work can start before 1. " +
				"So the last of them ends at 10 at the earliest, and what must follow takes at least 3 more: nothing beats makespan 13."},
		{"objective: max-lateness / " + on + "due: 4}, b: {machines: {saw: 2}, due: 3}, c: {machines: {saw: 2}, due: 20}}",
			"The bottleneck is saw: it must run a and b, for at least 3 + 2 = 5. So the last of them ends at 5 at the earliest, " +
				"while the due dates need all of that work done by 4: nothing beats maximum lateness 1."},
		{"resources: {crew: 2} / activities: {a: {duration: 2, uses: {crew: 2}}, b: {duration: 1, uses: {crew: 1}}}",
			"The bottleneck is crew: it must serve a and b, whose amounts times durations come to at least 4 + 1 = 5. With a capacity of 2 that takes 3, rounded up. " +
				"So the last of them ends at 3 at the earliest: nothing beats makespan 3."},
		{"resources: {saw: {breaks: [{from: 3, to: 5}]}} / " + on + "}, b: {machines: {saw: 2}}}",
			"The bottleneck is saw: it must run a and b, for at least 3 + 2 = 5. The breaks of saw add 2. So the last of them ends at 7 at the earliest: nothing beats makespan 7."},
		{"jobs: {a: [{saw: 4}, {drill: 1}, {paint: 2}], b: [{drill: 3}, {saw: 2}, {pack: 2}], c: [{pack: 1}]} / objective: completion",
			"It comes down to 2 of the 3 jobs (a and b), on the machine saw. The steps a.1 and b.2 are enough: even if the rest needed no machine and only took their time, " +
				"nothing would beat total completion time 16. That is a smaller puzzle, and its PBS tree is the proof."},
	} {
		p := read(t, c.puzzle)
		if got := strings.Join(optimality.Explain(t.Context(), p, optimum(t, p), true).Why, " "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.puzzle, got, c.want)
		}
	}
}

func TestWithNoTimeItGivesWhatItHas(t *testing.T) {
	p, err := puzzles.Load("workshop", puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	best := optimum(t, p)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if arg := optimality.Explain(ctx, p, best, true); arg.Minimal || len(arg.Core) != len(best) {
		t.Errorf("a proved optimum gets %+v", arg)
	}
	const doubt = "It is not proved that nothing beats makespan 10. With no search, one can see that nothing is below 9."
	if arg := optimality.Explain(ctx, p, best, false); arg.Core != nil || arg.Puzzle != nil || arg.Why[0] != doubt {
		t.Errorf("a schedule with no proof gets %+v", arg)
	}
}

func BenchmarkWhy(b *testing.B) {
	for _, name := range []string{"ft06", "la01", "la16", "la19"} {
		b.Run(name, func(b *testing.B) {
			p, err := puzzles.Load("../../../shared/benchmarks/jobshop/"+name+".txt", puzzles.Options{})
			if err != nil {
				b.Skip("the public instances are absent: ", err)
			}
			var arg optimality.Argument
			for b.Loop() {
				arg = optimality.Explain(b.Context(), p, optimum(b, p), true)
			}
			b.ReportMetric(float64(len(arg.Core)), "activities")
		})
	}
}
