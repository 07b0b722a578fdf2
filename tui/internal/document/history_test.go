package document

import (
	"context"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestAnAppraisalThatWasCutShortIsNotKept(t *testing.T) {
	p, err := puzzles.Load("nixon", puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	v := &version{puzzle: p}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const proved = "solutions 2"
	if got := v.appraise(cancelled); got == proved {
		t.Fatalf("a cancelled search gives %q", got)
	}
	if got := v.appraise(t.Context()); got != proved {
		t.Errorf("got %q, want %q", got, proved)
	}
}
