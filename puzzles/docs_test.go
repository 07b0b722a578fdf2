package puzzles_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestTheManualsExamplesRead(t *testing.T) {
	var manual string
	for _, page := range []string{"../docs/puzzles.md", "../docs/formats.md"} {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual += strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	examples := regexp.MustCompile("(?s)```(?:yaml|csv)\n(.*?)```").FindAllStringSubmatch(manual, -1)
	if len(examples) == 0 {
		t.Fatal("found no examples")
	}
	// These two layouts always say how they were read.
	unexpected := func(w string) bool {
		return !strings.Contains(w, "flow shop") && !strings.Contains(w, "read as machines") && !strings.Contains(w, "no machine is named")
	}
	for _, example := range examples {
		if p := mustRead(t, "-", example[1]); slices.ContainsFunc(p.Warnings, unexpected) {
			t.Errorf("warnings %q for\n%s", p.Warnings, example[1])
		}
	}
	for _, format := range puzzles.Formats() {
		if !strings.Contains(manual, "| `"+format.Name+"` |") {
			t.Errorf("the manual lacks the format %s", format.Name)
		}
	}
}
