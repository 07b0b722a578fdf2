package sentences

import (
	"regexp"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestOnlySentencesThatNameAKeyAreLeftOut(t *testing.T) {
	for note, want := range map[string]string{
		"a.1@0 is made. Press n for the next. Is it best?": "a.1@0 is made. Is it best?",
		"Press ? for help. Or press = to compare.":         "",
		"The press is free. Orders share a press, too.":    "The press is free. Orders share a press, too.",
		"First type :repair and enter. Why? See.":          "Why? See.",
	} {
		if got := WithoutKeys(note); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A note that fails here should name its key in a sentence that starts with "Press".
func TestNoLessonNamesAKeyInAnotherWay(t *testing.T) {
	key := regexp.MustCompile(`Press |[→←]| :[a-z]|\b(?:esc|enter|tab)\b| [nrfwuc=/!] (?:to|for|shows|asks|undoes) `)
	for _, p := range puzzles.Builtins() {
		for _, note := range p.Notes {
			if text := WithoutKeys(note.Text); key.MatchString(text) {
				t.Errorf("%s: %q", p.Name, text)
			}
		}
	}
}
