package panes

import (
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// Overview draws the icicle: each block lies under its parent, and is as wide as
// its share of the leaves. An arrow marks the smallest block that holds the cursor.
func Overview(c canvas.Canvas, s *session.Snapshot) {
	var here session.Block
	for _, b := range s.Overview {
		glyph, style := '▒', canvas.Accent
		switch {
		case b.Open:
			glyph, style = '·', canvas.Muted
		case b.Solved:
			glyph, style = '▆', canvas.Success
		case b.Closed:
			glyph, style = '░', canvas.Failure
		}
		glyph = block(c.Theme, glyph)
		width := b.Width
		if width > 2 && b.X+width < c.W {
			width-- // keeps neighbours apart
		}
		c.Fill(b.X, b.Y, width, 1, glyph, style)
		if b.OnPath && b.Y >= here.Y {
			here = b
		}
	}
	c.Set(here.X+max(here.Width-2, 0)/2, here.Y, '▼', canvas.Changed.Badge())
}

// block replaces a shade by a thin bar, which keeps the rows apart, where colour
// can tell the kinds.
func block(theme *canvas.Theme, glyph rune) rune {
	if theme.Coloured() && (glyph == '░' || glyph == '▒') {
		return '▃'
	}
	return glyph
}

// OverviewLegend explains the blocks of the overview.
func OverviewLegend(theme *canvas.Theme) canvas.Line {
	return canvas.Line{
		canvas.Success.Of("▆"), canvas.Muted.Of(" solution  "), canvas.Failure.Of(string(block(theme, '░'))), canvas.Muted.Of(" failed  "),
		canvas.Accent.Of(string(block(theme, '▒'))), canvas.Muted.Of(" begun  · open"),
	}
}
