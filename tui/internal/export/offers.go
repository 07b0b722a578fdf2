package export

import (
	"cmp"
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// An Offer is a file that the explorer can write.
type Offer struct {
	Label  string // "best schedule"
	Suffix string // for the file's name: "-gantt.svg"
	Format Format
	// Render makes the file. The search must stand still during the call, and must
	// not have moved since the offer was made.
	Render func(context.Context) (File, error)
}

// Offers lists what there is to export when a node is in view, as it was after the
// step of the given number. The best schedule is the one on screen, which a second search
// may have found; it may be nil.
func (s Search) Offers(node engine.NodeID, step int, best *engine.Solution, optimal bool) []Offer {
	_, before := s.Tree().Numbers(node)
	at := Place{node, step - before}
	var offers []Offer
	offer := func(label, suffix string, subject Subject, render func(context.Context, Format) (File, error)) {
		offers = append(offers, offersOf(label, suffix, subject, render)...)
	}
	tree := func(label string, options TreeOptions) {
		offer(label, "-tree", OfTree, func(ctx context.Context, f Format) (File, error) {
			return s.TreeFile(ctx, options, f), ctx.Err()
		})
	}
	tree("tree", TreeOptions{Nodes: DefaultNodes})
	tree("tree with A, Q and U", TreeOptions{Nodes: DefaultNodes, Sets: true})
	if at.Node != engine.Root && s.Tree().Node(at.Node).Children > 0 {
		tree("selected subtree", TreeOptions{From: at.Node, Nodes: DefaultNodes})
	}
	offer("state in view", "-state", OfState, func(ctx context.Context, f Format) (File, error) { return s.StateFile(ctx, at, f) })
	if steps := s.Stats().Steps; steps > 0 {
		offer("worksheet", "-worksheet", OfWorksheet, func(ctx context.Context, f Format) (File, error) {
			file, err := s.Worksheet(ctx, min(steps, DefaultSteps), f)
			return file, cmp.Or(err, ctx.Err())
		})
	}
	offer("exercise, with no key", "-exercise", OfExercise, func(ctx context.Context, f Format) (File, error) { return s.Exercise(ctx, DefaultSteps, f) })
	if !HasGantt(s.Puzzle) {
		return offers
	}
	if best != nil {
		caption := "best found: " + s.figures.Value(best.Value)
		if optimal {
			caption = "optimal: " + s.figures.Value(best.Value)
		}
		offers = append(offers, s.ScheduleOffers("best schedule", "-gantt", best.Decisions, caption)...)
	}
	if at != (Place{}) {
		offer("schedule in view", "-made", OfGantt, func(ctx context.Context, f Format) (File, error) { return s.GanttAt(ctx, at, f) })
	}
	return offers
}

func offersOf(label, suffix string, subject Subject, render func(context.Context, Format) (File, error)) []Offer {
	return lists.Map(subject.Formats(), func(f Format) Offer {
		return Offer{label, suffix + string(f), f, func(ctx context.Context) (File, error) { return render(ctx, f) }}
	})
}

// ScheduleOffers lists the chart and the sheet of a whole schedule.
func (s Search) ScheduleOffers(label, suffix string, made []engine.Decision, caption string) []Offer {
	return append(
		offersOf(label, suffix, OfGantt, func(_ context.Context, f Format) (File, error) { return s.Gantt(made, caption, f), nil }),
		offersOf("work of each machine", "-sheet", OfSheet, func(_ context.Context, f Format) (File, error) { return s.Sheet(made, caption, f), nil })...,
	)
}

// GanttAt is [Search.Gantt] for what is made at a place.
func (s Search) GanttAt(ctx context.Context, at Place, f Format) (File, error) {
	space, step, err := s.seek(ctx, at)
	if err != nil {
		return File{}, err
	}
	made := space.State().A
	return s.Gantt(made, stepName(step)+": "+words.Count(len(made), "decision")+" made", f), nil
}
