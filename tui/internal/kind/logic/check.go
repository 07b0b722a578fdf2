package logic

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type checkJSON struct {
	Valid   *bool      `json:"valid"` // null if the time ran out before anything was found wrong
	Sets    []setJSON  `json:"sets"`
	Missing [][]string `json:"missing"`
	// Complete says that no solution is missing beyond those.
	Complete bool `json:"complete"`
}

type setJSON struct {
	Decisions []string `json:"decisions"`
	Preferred bool     `json:"preferred"`
	Why       string   `json:"why"`
}

// Check implements [kind.Answerer].
func (Kind) Check(ctx context.Context, q kind.Question, file string, content io.Reader) (kind.Answer, error) {
	if content == nil {
		return kind.Answer{}, errors.New("name the file with the solutions, one on each line, as in `pbsviz check PUZZLE answer.txt`")
	}
	sets, err := q.Puzzle.ReadSets(file, content, q.Encoding)
	if err != nil {
		return kind.Answer{}, err
	}
	space, err := logic.NewSpace(q.Puzzle.Logic)
	if err != nil {
		return kind.Answer{}, err
	}
	j := judge{space}
	result := checkJSON{Sets: []setJSON{}}
	stopped := engine.Within(ctx, space, func() {
		for _, set := range sets {
			result.Sets = append(result.Sets, j.judge(set))
		}
	})
	result.Missing, result.Complete, err = j.missing(ctx, q.Puzzle, sets)
	if err != nil {
		return kind.Answer{}, err
	}
	result.Complete = result.Complete && stopped == nil
	wrong := len(lists.Filter(result.Sets, func(s setJSON) bool { return !s.Preferred }))
	invalid := wrong+len(result.Missing) > 0
	if invalid || result.Complete {
		result.Valid = new(!invalid)
	}
	return kind.Answer{JSON: kind.JSON(result), Text: q.Prose(result.paragraphs(wrong)...), Invalid: invalid, Stopped: !result.Complete && ctx.Err() != nil}, nil
}

func (c checkJSON) paragraphs(wrong int) (text []string) {
	for _, set := range c.Sets {
		verdict := " is preferred. "
		if !set.Preferred {
			verdict = " is not preferred. "
		}
		text = append(text, setText(set.Decisions)+verdict+set.Why)
	}
	for _, set := range c.Missing {
		text = append(text, setText(set)+" is missing.")
	}
	missing := words.Count(len(c.Missing), "solution")
	if !c.Complete {
		missing = "at least " + missing
	}
	switch {
	case c.Valid == nil:
		return append(text, "", "unknown: nothing was found wrong in time, but a solution may be missing")
	case *c.Valid:
		return append(text, "", "valid: these are exactly the preferred solutions")
	}
	return append(text, "", fmt.Sprintf("invalid: %s wrong, %s missing", words.Count(wrong, "set"), missing))
}

// A judge holds sets of decisions against Definition 1.
type judge struct{ *logic.Space }

func (j judge) names(set []engine.Decision) []string { return lists.Map(engine.Spans(set), j.Name) }

func (j judge) and(set []engine.Decision) string { return words.Join(j.names(set), "and") }

func (j judge) fits(made []engine.Decision, d engine.Decision) bool {
	return j.Consistent(append(slices.Clip(made), d))
}

func (j judge) judge(set []engine.Decision) setJSON {
	verdict := setJSON{Decisions: j.names(set)}
	if conflict := engine.Sorted(j.MinimalConflict(set)); len(conflict) > 0 {
		how := " cannot be made together."
		if len(conflict) == 1 {
			how = " can never be made."
		}
		verdict.Why = "It is inconsistent: " + j.and(conflict) + how
		return verdict
	}
	for _, d := range j.Decisions() {
		if !slices.Contains(set, d) && j.fits(set, d) {
			verdict.Why = "It is not maximal: " + j.Name(d.Span()) + " is left out, and still fits."
			return verdict
		}
	}
	order, made, stuck := j.order(set)
	if stuck == nil {
		verdict.Preferred, verdict.Why = true, "This order gives it: "+strings.Join(j.names(order), ", ")+"."
		return verdict
	}
	lacked := j.and(stuck)
	if len(stuck) > 1 {
		lacked = "the first of " + lacked
	}
	verdict.Why = "It is maximal, but no order gives it. Nothing in it can come before " + lacked + ", so that is made."
	if len(made) > 0 {
		verdict.Why = fmt.Sprintf("It is maximal, but no order gives it. Only %s of it can come before %s, which still fits then, and so is made.", setText(j.names(made)), lacked)
	}
	return verdict
}

// order builds an order that gives a consistent set: it takes a best decision that is in the set, or
// that conflicts with those made. That never spoils another, so if it gets stuck there is no
// such order. It then returns the best decisions that are left.
func (j judge) order(set []engine.Decision) (order, made, stuck []engine.Decision) {
	left := j.Decisions()
	for progress := true; progress; {
		progress, stuck = false, nil
		for _, d := range slices.Clone(left) {
			switch {
			case slices.ContainsFunc(left, func(other engine.Decision) bool { return j.Better(other, d) }):
				continue
			case slices.Contains(set, d):
				made = append(made, d)
			case j.fits(made, d):
				stuck = append(stuck, d)
				continue
			}
			left = slices.DeleteFunc(left, func(other engine.Decision) bool { return other == d })
			order, progress = append(order, d), true
		}
	}
	return order, made, stuck
}

// missing lists the preferred solutions that are not among some sets, and reports whether
// those are all.
func (j judge) missing(ctx context.Context, p *puzzles.Puzzle, sets [][]engine.Decision) (missing [][]string, complete bool, err error) {
	const most = 1000 // a puzzle may have more solutions than can ever be listed
	given := map[string]bool{}
	for _, set := range sets {
		given[fmt.Sprint(set)] = true
	}
	missing = [][]string{}
	s, err := solver.New(p, puzzles.Settings{}, engine.Options{})
	if err != nil {
		return nil, false, err
	}
	_ = s.Run(ctx, func(step *engine.Step) bool { // with the built-in checker, only ctx can end it
		if step.Effect != engine.Solve {
			return false
		}
		if found := engine.Sorted(s.Space().State().A); !given[fmt.Sprint(found)] {
			missing = append(missing, j.names(found))
		}
		return len(missing) == most
	})
	return missing, s.Done(), nil
}
