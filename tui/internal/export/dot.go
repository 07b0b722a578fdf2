package export

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

func (t *tree) dot() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "digraph search {\n  graph [label=%s, labelloc=t, fontname=Helvetica, ordering=out, nodesep=0.18, ranksep=0.35];\n", dotText(t.title, t.caption))
	fmt.Fprintf(&b, "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11, fontcolor=\"#%s\"];\n", drawing.Ink)
	fmt.Fprintf(&b, "  edge [arrowhead=none, color=\"#%s\"];\n", drawing.Muted)
	next := 0
	var write func(n *node)
	write = func(n *node) {
		id := next
		next++
		paint, more := paints[n.end], ""
		if n.end == open {
			more = `, style="rounded,dashed"`
		} else if n.end == solution && n.leads {
			more = ", penwidth=2"
		}
		label := dotText(n.lines()...)
		fmt.Fprintf(&b, "  n%d [label=%s, fillcolor=\"#%s\", color=\"#%s\"%s];\n", id, label, paint.Fill, paint.Stroke, more)
		for _, child := range n.children {
			style := "style=solid"
			if child.putsOff {
				style = "style=dashed"
			}
			if child.leads {
				style += fmt.Sprintf(", color=\"#%s\", penwidth=2", drawing.Green)
			}
			fmt.Fprintf(&b, "  n%d -> n%d [%s];\n", id, next, style)
			write(child)
		}
	}
	write(t.root)
	b.WriteString("}\n")
	return b.Bytes()
}

// Graphviz expands both backslashes and entities in a label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotText(lines ...string) string {
	escaped := lists.Map(lines, func(line string) string { return dotEscaper.Replace(drawing.Printable(line)) })
	return `"` + strings.Join(escaped, `\n`) + `"`
}
