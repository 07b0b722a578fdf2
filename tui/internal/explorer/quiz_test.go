package explorer

import (
	"slices"
	"testing"
)

func TestTheQuizSaysThatAChoiceIsNeedless(t *testing.T) {
	u := open(t, 80, 24, "nixon").press("n right Q")
	u.press("5 enter").sees("Right", "P5 applies", "a choice would be needless", "P7 applies")
	open(t, 80, 24, "nixon").press("Q 5 enter").sees("Right").misses("needless")
}

func TestTheQuizPrintsItsScoreOnExit(t *testing.T) {
	u := open(t, 80, 24, "nixon").press("Q 5 enter enter 1 enter q")
	remarks, err := u.Close()
	if want := []string{"quiz on nixon: 1 of 2 right"}; !u.ended || err != nil || !slices.Equal(remarks, want) {
		t.Errorf("got %q, %v; want %q", remarks, err, want)
	}
}

func TestTheFirstLessonDefinesItsSymbols(t *testing.T) {
	open(t, 80, 24, "packing").sees("An arrow, or ≺, leads", "Γ, the constraints")
}

func TestTheQuizShowsTheNotesWithoutTheirKeys(t *testing.T) {
	open(t, 80, 24, "cafe-again").press("Q").sees("Quiz:", "A holds the made decisions").misses("Press n")
}
