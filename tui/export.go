package tui

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/export"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func (m *model) openExport() {
	m.halt()
	node, step := m.scene.Node.ID, m.scene.Step.Number
	var offers []export.Offer
	m.do(func(_ context.Context, s *session.Session) error {
		offers = export.From(s.Solver).Offers(node, step)
		return nil
	}, func() {
		var items []item
		for _, offer := range offers {
			items = append(items, item{label: offer.Label + " " + string(offer.Format), note: offer.Format.Purpose(), pick: func() {
				m.pop()
				m.export(offer)
			}})
		}
		m.push(&menu{title: "Export", verb: "choose a file", items: fixed(items)})
	})
}

func (m *model) export(offer export.Offer) {
	var file export.File
	m.do(func(ctx context.Context, _ *session.Session) (err error) {
		file, err = offer.Render(ctx)
		return err
	}, func() {
		question := fmt.Sprintf("%s. The %s file goes to:", file.Remark, offer.Format)
		m.saveAs("Export", question, m.scene.fileStem()+offer.Suffix, file.Data, func(path string) {
			m.notice = canvas.Success.Of("Wrote " + path)
		})
	})
}
