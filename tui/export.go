package tui

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/export"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A picture is something that can be exported.
type picture struct {
	label, suffix string
	subject       export.Subject
	// render returns the file, and a remark on it.
	render func(context.Context, *solver.Solver, export.Format) ([]byte, string)
}

var formatNotes = map[export.Format]string{
	export.SVG: "SVG, for slides and browsers", export.DOT: "Graphviz",
	export.TikZ: "TikZ, alone or for \\input", export.CSV: "a table for a spreadsheet",
}

func (m *model) openExport() {
	m.halt()
	var items []item
	for _, p := range m.scene.pictures() {
		for _, format := range p.subject.Formats() {
			items = append(items, item{label: p.label + " " + string(format), note: formatNotes[format], pick: func() {
				m.pop()
				m.export(p, format)
			}})
		}
	}
	m.push(&menu{title: "Export", verb: "choose a file", items: fixed(items)})
}

func (m *model) export(p picture, format export.Format) {
	var data []byte
	var remark string
	m.do(func(ctx context.Context, s *session.Session) error {
		data, remark = p.render(ctx, s.Solver, format)
		return ctx.Err()
	}, func() {
		question := fmt.Sprintf("%s. The %s file goes to:", remark, format)
		m.saveAs("Export", question, m.scene.fileStem()+p.suffix+string(format), data, func(path string) {
			m.notice = canvas.Success.Of("Wrote " + path)
		})
	})
}

// pictures lists what there is to export at the moment.
func (sc *scene) pictures() []picture {
	all := []picture{treePicture("tree", engine.Root)}
	if sc.Node.ID != engine.Root && sc.Node.Children > 0 {
		all = append(all, treePicture("selected subtree", sc.Node.ID))
	}
	if sc.Index == nil {
		return all
	}
	chart := func(label, suffix string, g export.Gantt) {
		all = append(all, picture{label, suffix, export.OfGantt, func(_ context.Context, _ *solver.Solver, f export.Format) ([]byte, string) {
			return g.Render(f), g.Caption
		}})
	}
	if sc.Best != nil {
		caption := fmt.Sprintf("%s · %s: makespan %d", sc.Puzzle.Size(), sc.Status, sc.Best.Value)
		if sc.Enumerates {
			caption = fmt.Sprintf("%s · best found: makespan %d", sc.Puzzle.Size(), sc.Best.Value)
		}
		chart("best schedule", "-gantt", export.Gantt{Puzzle: sc.Puzzle, Placements: sc.Index.Schedule(sc.Best.Decisions), Caption: caption})
	}
	if len(sc.State.A) > 0 {
		made := export.Gantt{Puzzle: sc.Puzzle, Caption: "The " + panes.Count(len(sc.State.A), "decision") + " of A in the selected state"}
		for _, d := range sc.State.A {
			made.Placements = append(made.Placements, sc.Index.Placement(d))
		}
		chart("schedule in view", "-state", made)
	}
	return all
}

func treePicture(label string, from engine.NodeID) picture {
	return picture{label, "-tree", export.OfTree, func(ctx context.Context, s *solver.Solver, f export.Format) ([]byte, string) {
		tree := export.NewTree(ctx, s, from, export.DefaultNodes)
		remark := panes.Count(tree.Total, "node")
		if tree.Shown < tree.Total {
			remark = fmt.Sprintf("%d of %s are drawn, and the rest counted", tree.Shown, remark)
		}
		return tree.Render(f), remark
	}}
}
