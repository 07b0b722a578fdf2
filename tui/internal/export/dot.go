package export

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

func (t *Tree) dot() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "digraph search {\n  graph [label=%s, labelloc=t, fontname=Helvetica, ordering=out, nodesep=0.18, ranksep=0.35];\n", dotText(t.title, t.caption))
	fmt.Fprintf(&b, "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11, fontcolor=\"#%s\"];\n", ink)
	fmt.Fprintf(&b, "  edge [arrowhead=none, color=\"#%s\"];\n", muted)
	next := 0
	var write func(n *node)
	write = func(n *node) {
		id, look, more := next, looks[n.kind], ""
		next++
		if n.kind == open {
			more = `, style="rounded,dashed"`
		} else if n.kind == solution && n.leads {
			more = ", penwidth=2"
		}
		label := dotText(slices.Concat([]string{n.branch}, n.steps, []string{n.outcome})...)
		fmt.Fprintf(&b, "  n%d [label=%s, fillcolor=\"#%s\", color=\"#%s\"%s];\n", id, label, look.fill, look.stroke, more)
		for _, child := range n.children {
			style := "style=solid"
			if child.refutes {
				style = "style=dashed"
			}
			if child.leads {
				style += fmt.Sprintf(", color=\"#%s\", penwidth=2", green)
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
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = dotEscaper.Replace(printable(line))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
