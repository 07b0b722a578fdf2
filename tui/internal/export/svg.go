package export

import (
	"bytes"
	"fmt"
	"html"
	"strings"
)

func (d *drawing) svg() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" `+
		`font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" role="img">`+"\n", num(d.width), num(d.height))
	fmt.Fprintf(&b, "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#%s\"/>\n", xmlText(d.title), paper)
	boxes := func(all []box) {
		for _, r := range all {
			fmt.Fprintf(&b, `<rect x="%s" y="%s" width="%s" height="%s" rx="%s" %s`,
				num(r.x), num(r.y), num(r.w), num(r.h), num(r.radius), svgPaint(r.fill, r.stroke, r.thick, r.dashed))
			if r.tip == "" {
				b.WriteString("/>\n")
			} else {
				fmt.Fprintf(&b, "><title>%s</title></rect>\n", xmlText(r.tip))
			}
		}
	}
	boxes(d.ground)
	for _, l := range d.lines {
		element, points := "polyline", make([]string, len(l.points))
		if l.fill != "" {
			element = "polygon"
		}
		for i, p := range l.points {
			points[i] = num(p.x) + "," + num(p.y)
		}
		fmt.Fprintf(&b, "<%s points=\"%s\" %s/>\n", element, strings.Join(points, " "), svgPaint(l.fill, l.stroke, l.thick, l.dashed))
	}
	boxes(d.boxes)
	for _, t := range d.texts {
		fmt.Fprintf(&b, `<text x="%s" y="%s" font-size="%s" fill="#%s"%s`, num(t.x), num(t.y), num(t.size), t.colour,
			[...]string{centre: ` text-anchor="middle"`, right: ` text-anchor="end"`}[t.anchor])
		if t.bold {
			b.WriteString(` font-weight="bold"`)
		}
		fmt.Fprintf(&b, ">%s</text>\n", xmlText(t.words))
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func svgPaint(fill, stroke colour, thick, dashed bool) string {
	paint := `fill="none"`
	if fill != "" {
		paint = fmt.Sprintf(`fill="#%s"`, fill)
	}
	if stroke != "" {
		paint += fmt.Sprintf(` stroke="#%s" stroke-width="%s"`, stroke, num(strokeWidth(thick)))
	}
	if dashed {
		paint += ` stroke-dasharray="4 3"`
	}
	return paint
}

func strokeWidth(thick bool) float64 {
	if thick {
		return 2.2
	}
	return 0.9
}

func xmlText(s string) string { return html.EscapeString(printable(s)) }
