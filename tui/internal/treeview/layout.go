package treeview

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A subtree is a node laid out with all that is drawn below it, after Reingold and
// Tilford. Columns count from the node's own.
type subtree struct {
	row      *session.Row
	label    canvas.Line
	labelX   int
	children []*subtree
	x        int      // from the parent's column
	contour  []extent // for each row, from the node's own down
}

// An extent is the columns from left to before right.
type extent struct{ left, right int }

func (e extent) moved(by int) extent { return extent{e.left + by, e.right + by} }

func (e extent) union(o extent) extent { return extent{min(e.left, o.left), max(e.right, o.right)} }

func (s *subtree) span() extent {
	all := s.contour[0]
	for _, e := range s.contour {
		all = all.union(e)
	}
	return all
}

func (s *subtree) fits(width, height int) bool {
	span := s.span()
	return span.right-span.left <= width && len(s.contour) <= height
}

// A planner lays out parts of an excerpt.
type planner struct {
	Words
	theme     *canvas.Theme
	compact   bool
	terse     bool // dead ends and spared subtrees name no rule
	nameWidth int
	// labelled is the one fork that has room for "make" and "put off", or NoNode for all.
	labelled engine.NodeID
	rows     map[engine.NodeID]*session.Row
	expanded map[engine.NodeID]bool
	labels   map[labelKey]measuredLabel // since a plan tries many layouts
}

type labelKey struct {
	id              engine.NodeID
	expanded, terse bool
}

type measuredLabel struct {
	line canvas.Line
	extent
}

func (p *planner) measuredLabel(row *session.Row) measuredLabel {
	key := labelKey{row.ID, p.expanded[row.ID], p.terse}
	label, ok := p.labels[key]
	if !ok {
		line, x := p.label(row)
		label = measuredLabel{line, extent{x, x + p.theme.LineWidth(line...)}}
		p.labels[key] = label
	}
	return label
}

// rowsBelow returns how far a node's children are below it.
func (p *planner) rowsBelow(row *session.Row) int {
	switch {
	case p.compact:
		return 1
	case row.End == engine.P10 || p.Labels != nil:
		return 3 // each branch names its own decision
	default:
		return 2
	}
}

func (p *planner) hasVerbs(row *session.Row) bool {
	return p.rowsBelow(row) == 2 && (p.labelled == engine.NoNode || p.labelled == row.ID)
}

func (p *planner) name(row *session.Row) string {
	return FitName(p.theme, p.Name(row.Decision.Span()), p.nameWidth)
}

// branchLabel is what stands above a branch of P10.
func (p *planner) branchLabel(child *session.Row) canvas.Line {
	if p.Labels != nil {
		_, branch := p.Labels(child)
		return branch
	}
	return canvas.Line{branchVerb(child.Effect), canvas.Plain.Of(" " + p.name(child))}
}

// label returns a node's text, and the column of its first cell.
func (p *planner) label(row *session.Row) (line canvas.Line, x int) {
	expanded := p.expanded[row.ID]
	hidden := !expanded && (row.Children > 0 || row.Summarized)
	line = canvas.Line{glyph(row, hidden)}
	switch end := p.end(row); {
	case p.Labels != nil && hidden:
		line = canvas.Line{canvas.Accent.Of("△")}
	case p.Labels != nil:
		line, _ = p.Labels(row)
	case p.compact:
	case expanded:
		line[0] = canvas.Plain.Of("one of")
		if row.End != engine.P10 {
			line[0].Text = p.name(p.rows[row.First])
		}
		if row.OnPath {
			line[0].Style = canvas.Title
		}
		x = -p.theme.Width(line[0].Text) / 2
	case hidden:
		line = append(line, canvas.Muted.Of(" "+words.Short(row.Summary.Nodes)), p.found(row.Summary))
	case end.Text != "" && (!p.terse || row.Solved()):
		line = append(line, canvas.Spaces(1), end)
	}
	if !p.compact {
		line = append(line, marks(row)...)
	}
	switch {
	case row.SparedBy == "":
	case p.terse:
		line = append(line, canvas.Changed.Bold().Of("⊘"))
	default:
		line = append(line, canvas.Changed.Bold().Of(" ⊘ "+row.SparedBy))
	}
	if row.Pruned && !p.compact && len(pruned) <= p.nameWidth/2 {
		line = append(line, canvas.Spaces(1), canvas.Failure.Badge().Of("⚠ "+pruned))
	} else if row.Pruned {
		line = append(line, canvas.Failure.Badge().Of("⚠"))
	}
	if row.Cursor {
		line = slices.Insert(line, 0, canvas.Accent.Bold().Of("▶"))
		x--
	}
	return line, x
}

// lay lays out a node and its expanded descendants.
func (p *planner) lay(row *session.Row) *subtree {
	label := p.measuredLabel(row)
	s := &subtree{row: row, label: label.line, labelX: label.left, contour: []extent{label.extent}}
	if !row.Cursor && !p.compact {
		s.contour[0].left-- // room for the cursor, so that nothing shifts when it comes
	}
	if !p.expanded[row.ID] {
		return s
	}
	const gap = 1
	spread := 4
	if p.compact {
		spread = 2
	}
	var below []extent
	x := -spread
	for i := range engine.NodeID(row.Children) {
		child := p.lay(p.rows[row.First+i])
		contour := child.contour
		if p.rowsBelow(row) == 3 {
			width := p.theme.LineWidth(p.branchLabel(child.row)...)
			contour = append([]extent{{-width / 2, width - width/2}}, contour...)
		}
		x += spread
		for y := range min(len(below), len(contour)) {
			x = max(x, below[y].right+gap-contour[y].left)
		}
		x += x % 2 // so that the parent is exactly in the middle
		for y, e := range contour {
			if y == len(below) {
				below = append(slices.Grow(below, len(contour)-y), e.moved(x))
			}
			below[y] = below[y].union(e.moved(x))
		}
		child.x = x
		s.children = append(s.children, child)
	}
	middle := x / 2
	for _, child := range s.children {
		child.x -= middle
	}
	fork := extent{-middle, middle + 1}
	s.contour = slices.Grow(s.contour, 1+len(below))
	switch {
	case p.compact:
		s.contour[0] = s.contour[0].union(fork)
	case p.hasVerbs(row):
		s.contour = append(s.contour, extent{fork.left - len("make "), fork.right + 1 + len(words.Verb(s.children[1].row.Effect))})
	default:
		s.contour = append(s.contour, fork)
	}
	for _, e := range below {
		s.contour = append(s.contour, e.moved(-middle))
	}
	return s
}
