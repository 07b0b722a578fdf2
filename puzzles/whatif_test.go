package puzzles_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
)

// strictOrder returns ≺ by names.
func strictOrder(t *testing.T, p *puzzles.Puzzle) (pairs [][2]string) {
	t.Helper()
	space, err := logic.NewSpace(p.Logic)
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range space.Decisions() {
		for _, b := range space.Decisions() {
			if space.Better(a, b) {
				pairs = append(pairs, [2]string{space.Name(a.Span()), space.Name(b.Span())})
			}
		}
	}
	return pairs
}

func TestRetractedDecisionsLeaveTheOrderOfTheRest(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := &puzzles.Puzzle{Logic: &logic.Problem{}}
		for i := range 7 {
			p.Logic.Decisions = append(p.Logic.Decisions, logic.Decision{Name: fmt.Sprint("d", i)})
		}
		for range 4 {
			var chain string
			for _, i := range slices.Sorted(slices.Values(random.Perm(7)[:2+random.IntN(3)])) {
				chain += fmt.Sprint([]string{" < ", " < ", ", "}[random.IntN(3)], "d", i)
			}
			chain = strings.TrimLeft(chain, " <,")
			if strings.Contains(chain, "<") {
				p.Logic.Prefer = append(p.Logic.Prefer, chain)
			}
		}
		want := strictOrder(t, p)
		var retractions []puzzles.Assumption
		for _, i := range random.Perm(7)[:1+random.IntN(3)] {
			name := fmt.Sprint("d", i)
			retractions = append(retractions, puzzles.Assumption{Verb: puzzles.VerbRetract, Text: name})
			want = slices.DeleteFunc(want, func(pair [2]string) bool { return slices.Contains(pair[:], name) })
		}
		changed, err := p.Assume(t.Context(), retractions...)
		if err != nil {
			t.Fatal(err)
		}
		if got := strictOrder(t, changed); !slices.Equal(got, want) {
			t.Fatalf("%q, %v: got %q", p.Logic.Prefer, retractions, changed.Logic.Prefer)
		}
		if changed.Base() != p || len(p.Logic.Decisions) != 7 {
			t.Fatal("the base has changed")
		}
	}
}

func follows(formula string, want logic.Follows) claim {
	return func(s scene) {
		got, err := s.search.Puzzle.Logic.Why(s.Context(), formula)
		s.expect(err == nil && got.Follows == want, got)
	}
}

// offerClaims holds what the note of each assumption that a lesson offers asserts, at the end
// of the changed search.
var offerClaims = map[string][]claim{
	"week: assume rush: saw 1, welder 2, paint 6": {ends("done by %s"), worseWith("rush from Tue"), also("now Tue 10:00", ends("the end is %s"))},
	"week: assume now Tue 10:00":                  {fixed("The %d steps"), ends("stays at %s"), followsThePlan},
	"week: assume saw down Tue 10:00 to 15:00":    {losesTheWholeBreak, ends("to %s")},

	"penguin: assume penguin":                 {follows("flies", logic.FollowsInNone), follows("lays_eggs", logic.FollowsInAll)},
	"nixon: prefer dove < hawk":               {nodes("no choice", 1), solutions("One solution", "dove"), follows("pacifist", logic.FollowsInAll)},
	"yale: prefer stays_loaded < stays_alive": {count("One solution", 1), follows("not alive(2)", logic.FollowsInAll)},
	"contraposition: assume bird":             {solutions("is dropped", ""), fired(engine.P3, 1), follows("not bird", logic.FollowsInNone)},
}

func TestEveryOfferOfALessonWorksAndItsNoteIsTrue(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		for _, offer := range p.Assumptions() {
			name := p.Name + ": " + offer.String()
			t.Run(name, func(t *testing.T) {
				offer.Off = false
				changed, err := p.Assume(t.Context(), offer)
				if err != nil || len(changed.Warnings) > 0 {
					t.Fatal(changed, err)
				}
				if offer.Note == "" {
					return
				}
				if offerClaims[name] == nil || utf8.RuneCountInString(offer.Note) > 146 {
					t.Error("nothing checks the note, or it is too long for two lines")
				}
				check(scene{t, finish(t, changed), changed.Notes[0], new(int)}, offerClaims[name])
			})
		}
	}
}
