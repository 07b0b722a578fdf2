package puzzles_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestAnAssignmentInASetMayBeSpacedAsInAFormula(t *testing.T) {
	const csp = "variables: {a: [r, g], b: [r, g]}\nfacts: [a != b]\nassign: [a, b]\n"
	p, err := puzzles.Read("csp.yaml", strings.NewReader(csp), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	sets, err := p.ReadSets("answer", strings.NewReader("{a=g, b=r}\na = g, b = r\nb = r a=g\n"), "")
	if err != nil || len(sets) != 3 {
		t.Fatal(sets, err)
	}
	for _, set := range sets {
		if len(set) != 2 || !reflect.DeepEqual(set, sets[0]) {
			t.Errorf("got %v, want %v", set, sets[0])
		}
	}
}
