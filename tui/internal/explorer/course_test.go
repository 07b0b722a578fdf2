package explorer

import (
	"regexp"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestALessonOpensWithItsCard(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		u := start(t, 80, 24, Options{Puzzle: p, Card: true, Look: plain})
		card := flat(strings.ReplaceAll(u.screen(), "┃", ""))
		if !strings.Contains(card, p.About) || !strings.Contains(card, p.Question) {
			t.Errorf("%s: the card is not whole:\n%s", p.Name, u.screen())
		}
		u.seesState()
		u.press("right")
		if u.top() != nil || u.snapshot.Number != 0 {
			t.Errorf("%s: → did more than close the card:\n%s", p.Name, u.screen())
		}
	}
	nixon, err := puzzles.Load("nixon", puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// Any other key does what it always does.
	if u := start(t, 80, 24, Options{Puzzle: nixon, Card: true, Look: plain}).press("n"); u.top() != nil || u.snapshot.Stats.Solutions != 1 {
		t.Errorf("n did not reach a solution:\n%s", u.screen())
	}
	start(t, 80, 24, Options{Puzzle: nixon, Card: true, Step: 2, Look: plain}).misses("Watch for this")
	start(t, 80, 24, Options{Puzzle: nixon, Card: true, Quiz: true, Look: plain}).misses("Watch for this")
}

func TestThePickerListsChaptersAndPassesOverTheirTitles(t *testing.T) {
	u := open(t, 80, 24, "").sees("1  Preferred solutions", "2  Plain search against PBS1")
	u.press("down down up up up down down enter").sees("Plain backtracking", "Watch for this")
	u.press("r O enter").sees("cafe-again", "Watch for this")
}

func TestTheQuizOffersOnlyRulesTaughtSoFar(t *testing.T) {
	offers := func(lesson string) (seen string) {
		u := open(t, 100, 40, lesson).press("Q")
		for range 4 {
			seen += u.top().View()
			u.press("1 enter")
		}
		return seen
	}
	if early := offers("nixon"); !strings.Contains(early, "P7") || strings.Contains(early, "P6") || strings.Contains(early, "P10") {
		t.Errorf("nixon offers:\n%s", early)
	}
	if late := offers("bike"); !strings.Contains(late, "P10") {
		t.Errorf("bike offers:\n%s", late)
	}
}

// Each key that a note names must do something there. Package puzzles checks where the
// keys that move the search should lead; here the explorer has to agree.
func TestNotesNameKeysThatWork(t *testing.T) {
	named := regexp.MustCompile(`(?:[Pp]ress|, or|, and|,) ([A-Za-z=?→←]) (?:to|for|and|twice|three|four)\b`)
	keys := strings.NewReplacer("→", "right", "←", "left")
	for _, p := range puzzles.Builtins() {
		u := start(t, 80, 24, Options{Puzzle: p, Look: plain})
		for ; u.snapshot.Number < 300; u.press("l") {
			for _, match := range named.FindAllStringSubmatch(strings.Join(u.snapshot.Notes, " "), -1) {
				reader := start(t, 80, 24, Options{Puzzle: p, Step: u.snapshot.Number, Look: plain})
				before := reader.screen()
				if reader.press(keys.Replace(match[1])).screen() == before {
					t.Errorf("%s, step %d: %s does nothing", p.Name, u.snapshot.Number, match[1])
				}
			}
			if u.snapshot.Done {
				break
			}
		}
	}
	for _, c := range []struct{ lesson, keys, note string }{
		{"packing", "n n", "The order boots, coat, camera"},
		{"cafe", "f", "Nothing spoke against the cake"},
		{"sunday", "n n right", "lie_in is in Q"},
		{"sunday", "n n right f", "P6 sees it at once"},
		{"road-trip", "f left", "P6 finds nothing wrong"},
		{"night-reader", "n n n n right right", "Nobody may sleep"},
		{"left-shift", "f", "could start earlier"},
		{"no-driver", "f f f", "So nothing beats this"},
	} {
		open(t, 80, 24, c.lesson).press(c.keys).sees(c.note)
	}
}
