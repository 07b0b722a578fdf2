package export

import (
	"context"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// A countdown is a context that ends once it has been asked some number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStoppedWorksheetHasTheStepsThatAreReady(t *testing.T) {
	s, err := solver.New(builtin(t, "drivers"), puzzles.Settings{}, engine.Options{Keep: 1 << 10})
	if err == nil {
		err = s.Run(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	file, err := From(s).Worksheet(&countdown{t.Context(), s.Stats().Steps / 2}, s.Stats().Steps, SVG)
	if err != nil || !file.Cut || !strings.Contains(file.Remark, "the first ") {
		t.Errorf("got %q, cut %v, %v", file.Remark, file.Cut, err)
	}
}
