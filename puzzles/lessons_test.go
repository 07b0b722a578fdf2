package puzzles_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// start begins a search under a puzzle's own settings and then some more.
func start(t *testing.T, p *puzzles.Puzzle, more ...puzzles.Setting) *solver.Solver {
	t.Helper()
	var settings puzzles.Settings
	if err := settings.Apply(slices.Concat(p.Settings, more)); err != nil {
		t.Fatal(err)
	}
	s, err := solver.New(p, settings, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

// walk visits the start of a search and the moment after each step.
func walk(t *testing.T, s *solver.Solver, visit func(notes []string)) *solver.Solver {
	t.Helper()
	for {
		visit(s.Puzzle.NotesAt(puzzles.Moment{Step: s.Last(), Stats: s.Stats(), Done: s.Done(), Settings: s.Settings}))
		if s.Done() {
			return s
		}
		if _, err := s.Step(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
}

func finish(t *testing.T, p *puzzles.Puzzle, more ...puzzles.Setting) *solver.Solver {
	t.Helper()
	return walk(t, start(t, p, more...), func([]string) {})
}

func TestEveryNoteIsReachedOnceAndTrue(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		t.Run(p.Name, func(t *testing.T) {
			if p.Title == "" || p.About == "" || p.Question == "" || len(p.Notes) == 0 || len(p.Warnings) > 0 {
				t.Errorf("a lesson needs a title, a story, a question and notes, and no warning: %q", p.Warnings)
			}
			s, shown := start(t, p), map[string]int{}
			walk(t, s, func(texts []string) {
				if len(texts) > 1 {
					t.Errorf("several notes at once: %q", texts)
				}
				for _, note := range p.Notes {
					if slices.Contains(texts, note.Text) {
						shown[note.When]++
						check(scene{t, s, note, new(int)}, claims[p.Name][note.When])
					}
				}
			})
			for _, note := range p.Notes {
				if shown[note.When] != 1 || utf8.RuneCountInString(note.Text) > 146 {
					t.Errorf("%s: shown %d times, or too long for two lines: %s", note.When, shown[note.When], note.Text)
				}
				if note.When != "start" && claims[p.Name][note.When] == nil {
					t.Errorf("%s: nothing checks this note", note.When)
				}
			}
			for when := range claims[p.Name] {
				if shown[when] == 0 {
					t.Errorf("%s: a claim without a note", when)
				}
			}
		})
	}
}

// searchKey finds where a note tells its reader to move the search with n, f or r.
var searchKey = regexp.MustCompile(`(Press|,|or|and) [nfr] `)

func check(s scene, claims []claim) {
	for _, holds := range claims {
		holds(s)
	}
	if *s.followed < len(searchKey.FindAllString(s.note.Text, -1)) {
		s.Errorf("%s: nothing follows the directions in: %s", s.note.When, s.note.Text)
	}
}

// No lesson may use one of P1 to P11 before the course has explained it.
func TestTheCourseTeachesInTheOrderOfNeed(t *testing.T) {
	for _, chapter := range puzzles.Course() {
		if len(chapter.Lessons) == 0 {
			t.Errorf("%s has no lessons", chapter.Title)
		}
		for _, lesson := range chapter.Lessons {
			stats := finish(t, lesson.Puzzle).Stats()
			for rule := engine.P1; rule <= engine.P11; rule++ {
				if stats.Fired(rule) > 0 && !slices.Contains(lesson.Taught, rule) {
					t.Errorf("%s uses %v before it is taught", lesson.Name, rule)
				}
			}
			if lesson.Schedule != nil && len(lesson.Taught) < int(engine.P11) {
				t.Errorf("the schedule %s comes before the rules", lesson.Name)
			}
		}
	}
}

func TestEachRuleHasALesson(t *testing.T) {
	for _, fast := range []string{"false", "true"} { // the explorer's default, and solve's
		speed := puzzles.Setting{Name: "fast", Value: fast}
		for rule, name := range map[engine.Rule]string{
			engine.P1: "nixon", engine.P2: "nixon", engine.P3: "nixon", engine.P4: "drivers", engine.P5: "nixon", engine.P6: "sunday",
			engine.P7: "tweety", engine.P8: "hike", engine.P9: "road-trip", engine.P10: "night-watch", engine.P11: "night-reader",
		} {
			p, err := puzzles.Load(name, puzzles.Options{})
			if err != nil {
				t.Fatal(err)
			}
			with := finish(t, p, speed).Stats()
			if len(p.Settings) > 0 || with.Fired(rule) == 0 {
				t.Errorf("%v does not fire in %s under default settings", rule, name)
			}
			if engine.Full.Has(rule) && finish(t, p, speed, puzzles.Setting{Name: "without", Value: rule.String()}).Stats().Nodes <= with.Nodes {
				t.Errorf("%v spares no node in %s", rule, name)
			}
		}
	}
}

// A scene is a search at the moment when a note appears.
type scene struct {
	*testing.T
	search   *solver.Solver
	note     puzzles.Note
	followed *int // how many of the note's directions a claim has followed
}

// A claim checks something that a note says.
type claim func(scene)

func (s scene) expect(ok bool, got any) {
	if !ok {
		s.Errorf("%s: got %v, against: %s", s.note.When, got, s.note.Text)
	}
}

func (s scene) says(format string, args ...any) {
	phrase := fmt.Sprintf(format, args...)
	s.expect(strings.Contains(s.note.Text, phrase), phrase)
}

func (s scene) names(spans []engine.Span) string {
	var names []string
	for _, span := range spans {
		names = append(names, s.search.Name(span))
	}
	return strings.Join(names, " ")
}

func (s scene) made(a []engine.Decision) string {
	var spans []engine.Span
	for _, d := range a {
		spans = append(spans, d.Span())
	}
	return s.names(spans)
}

// decision finds a decision by its name.
func (s scene) decision(name string) engine.Decision {
	for _, span := range start(s.T, s.search.Puzzle).State().U {
		for value := span.From; value <= min(span.To, span.From+10); value++ {
			if d := (engine.Decision{Family: span.Family, Value: value}); s.search.Name(d.Span()) == name {
				return d
			}
		}
	}
	s.Fatalf("no decision %s", name)
	return engine.Decision{}
}

func (s scene) whole(more ...puzzles.Setting) *solver.Solver {
	return finish(s.T, s.search.Puzzle, more...)
}

func (s scene) solutions() []string {
	var all []string
	again := start(s.T, s.search.Puzzle)
	walk(s.T, again, func([]string) {
		if again.Last().Effect == engine.Solve {
			all = append(all, s.made(again.State().A))
		}
	})
	return all
}

// sees gives the start of "rule moved; A: made; Q: queries". With Q, it is all of it.
func sees(want string) claim {
	return func(s scene) {
		step, state := s.search.Last(), s.search.State()
		got := fmt.Sprintf("%v %s; A: %s; Q: %s", step.Rule, s.names(step.Decisions), s.made(state.A), s.names(state.Q))
		s.expect(got == want || !strings.Contains(want, "Q:") && strings.HasPrefix(got, want), got)
	}
}

// leads follows a note's directions, and checks where they end. The keys do what they do
// in the explorer: → takes a step, and n, f and r run to a solution, a dead end and the end.
func leads(phrase, keys string, there claim) claim {
	stops := map[rune]func(*engine.Step) bool{
		'→': func(*engine.Step) bool { return true },
		'n': func(step *engine.Step) bool { return step.Effect == engine.Solve },
		'f': func(step *engine.Step) bool { return step.Effect == engine.Fail },
	}
	return func(s scene) {
		s.says("%s", phrase)
		*s.followed++
		reader := start(s.T, s.search.Puzzle)
		s.expect(reader.Redo(s.Context(), nil, s.search.Stats().Steps) == nil, "an error")
		for _, key := range keys {
			s.expect(reader.Run(s.Context(), stops[key]) == nil, "an error")
		}
		s.search = reader
		there(s)
	}
}

func leaves(format string) claim {
	return func(s scene) {
		stats := s.whole().Stats()
		s.says(format, stats.Solutions+stats.Fired(engine.Consistent)+stats.Fired(engine.Maximal)+stats.Fired(engine.GPreferred))
	}
}

func conflicts(want ...string) claim {
	return func(s scene) {
		all, complete := s.search.Space().(*logic.Space).MinimalConflicts(0)
		var got []string
		for _, conflict := range all {
			got = append(got, s.made(conflict))
		}
		s.expect(complete && slices.Equal(got, want), got)
	}
}

func deadEndsUnder(algorithm string, n int) claim {
	return func(s scene) {
		got := s.whole(puzzles.Setting{Name: "algorithm", Value: algorithm}).Stats().Backtracks
		s.expect(got == n, got)
	}
}

func solutions(phrase string, want ...string) claim {
	return func(s scene) { s.says("%s", phrase); s.expect(slices.Equal(s.solutions(), want), s.solutions()) }
}

func count(phrase string, n int) claim {
	return func(s scene) { s.says("%s", phrase); got := s.whole().Stats().Solutions; s.expect(got == n, got) }
}

func nodes(phrase string, n int) claim {
	return func(s scene) { s.says("%s", phrase); got := s.whole().Stats().Nodes; s.expect(got == n, got) }
}

func fired(rule engine.Rule, n int) claim {
	return func(s scene) { got := s.whole().Stats().Fired(rule); s.expect(got == n, got) }
}

func deadEnds(n int) claim {
	return func(s scene) { got := s.whole().Stats().Backtracks; s.expect(got == n, got) }
}

func status(want solver.Status) claim {
	return func(s scene) { s.expect(s.search.Status() == want, s.search.Status()) }
}

func without(rule engine.Rule) claim {
	return func(s scene) {
		s.says("%d nodes instead of %d", s.whole(puzzles.Setting{Name: "without", Value: rule.String()}).Stats().Nodes, s.whole().Stats().Nodes)
	}
}

func nodesUnder(algorithm, format string) claim {
	return func(s scene) {
		s.says(format, s.whole(puzzles.Setting{Name: "algorithm", Value: algorithm}).Stats().Nodes)
	}
}

func makespan(format string) claim {
	return func(s scene) { best, _ := s.search.Best(); s.says(format, best.Value) }
}

// value is makespan for any objective and unit.
func value(format string) claim {
	return func(s scene) {
		best, _ := s.search.Best()
		s.says(format, scheduling.FormatValue(s.search.Puzzle.Schedule, best.Value))
	}
}

func optimum(format string) claim {
	return func(s scene) {
		p := s.search.Puzzle.Clone()
		p.Schedule.Preferences = model.Chronological
		best, _ := finish(s.T, p).Best()
		s.says(format, best.Value)
	}
}

// counterargument gives the rivals of a decision now, without their start times.
func counterargument(name string, want ...string) claim {
	return func(s scene) {
		_, rivals := s.search.Space().(engine.Narrator).Needs(s.decision(name))
		var got []string
		for _, rival := range rivals {
			activity, _, _ := strings.Cut(s.search.Name(rival), "@")
			got = append(got, activity)
		}
		s.expect(len(got) > 0 == (len(want) > 0) && !slices.ContainsFunc(want, func(w string) bool { return !slices.Contains(got, w) }), got)
	}
}

func (s scene) better(a, b engine.Decision) bool {
	return s.search.Space().(interface {
		Better(a, b engine.Decision) bool
	}).Better(a, b)
}

func better(a, b string) claim {
	return func(s scene) { s.expect(s.better(s.decision(a), s.decision(b)), a+" is not better than "+b) }
}

func entails(literal string) claim {
	return func(s scene) {
		got := s.search.Space().(*logic.Space).Entailed()
		s.expect(slices.Contains(got, literal), got)
	}
}

// missing gives a maximal consistent set that the search does not report.
func missing(names ...string) claim {
	return func(s scene) {
		space := s.search.Space().(*logic.Space)
		var set []engine.Decision
		for _, name := range names {
			set = append(set, s.decision(name))
		}
		for _, d := range space.Decisions() {
			s.expect(space.Consistent(append(slices.Clip(set), d)) == slices.Contains(set, d), s.search.Name(d.Span()))
		}
		s.expect(!slices.Contains(s.solutions(), s.made(set)), s.solutions())
	}
}

// orders counts the total orders that respect ≺.
func orders(s scene) {
	var extensions func(left []engine.Decision) int
	extensions = func(left []engine.Decision) (n int) {
		for i, d := range left {
			if !slices.ContainsFunc(left, func(other engine.Decision) bool { return s.better(other, d) }) {
				n += extensions(slices.Delete(slices.Clone(left), i, i+1))
			}
		}
		return max(n, 1)
	}
	s.says("%d such orders", extensions(s.search.Space().(*logic.Space).Decisions()))
}
