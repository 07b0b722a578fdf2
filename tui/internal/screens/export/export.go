// Package export is the screen that writes the tree, a state or a schedule to a file.
package export

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/export"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type exporter struct {
	ui.Base
	ofPlan bool // the files on offer are of the user's plan
}

type (
	offered  []export.Offer
	rendered struct {
		export.Offer
		export.File
	}
)

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &exporter{Base: ui.Base{Host: h}} }

func (e *exporter) Actions() []ui.Action {
	return ui.Group("Program", ui.Bind("x", "export the tree, a state or a chart", e.open))
}

func (e *exporter) open() {
	e.Send(ui.Pause{})
	e.ofPlan = false
	sc := e.Snapshot()
	best, optimal := sc.BestKnown()
	ui.Do(e, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		return offered(export.From(s.Solver).Offers(sc.Node.ID, sc.Number, best, optimal)), nil
	})
}

func (e *exporter) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.ExportPlan:
		e.ofPlan = true
		ui.Do(e, func(_ context.Context, s *session.Session) (tea.Msg, error) {
			return offered(export.From(s.Solver).ScheduleOffers("your plan", "-plan", msg.Decisions, msg.Caption)), nil
		})
	case offered:
		e.Push(&ui.Menu{Base: e.Base, Title: "Export", Verb: "choose a file", Items: ui.Fixed(lists.Map(msg, e.item))})
	case rendered:
		question := fmt.Sprintf("%s. The %s file goes to:", msg.Remark, msg.Format)
		ui.SaveAs(e, "Export", question, ui.FileStem(e.Snapshot().Puzzle)+msg.Suffix, msg.Data, func(path string) {
			e.Say("Wrote " + path)
			if e.ofPlan && msg.Format == export.CSV {
				e.Send(ui.PlanExported{})
			}
		})
	}
}

func (e *exporter) item(offer export.Offer) ui.Item {
	render := func() {
		ui.Do(e, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
			file, err := offer.Render(ctx)
			return ui.Answer(rendered{offer, file}, err)
		})
	}
	return ui.Item{Label: offer.Label + " " + string(offer.Format), Note: ui.Plain(offer.Format.Purpose()), Pick: ui.Closing(e, render)}
}
