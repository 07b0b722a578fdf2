package drawing

import (
	"bytes"
	"fmt"
	"html"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// SVG writes pages below one another, with a line to cut along between them.
func SVG(pages ...*Drawing) []byte {
	d := Stack(0, pages...)
	y := 0.0
	for _, page := range pages[:len(pages)-1] {
		y += page.Height
		d.Path(Paint{Stroke: Muted, Dashed: true}, 0, y, d.Width, y)
	}

	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s %s" `+
		`font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" role="img">`+"\n",
		num(d.Width*d.scale()), num(d.Height*d.scale()), num(d.Width), num(d.Height))
	fmt.Fprintf(&b, "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#%s\"/>\n", xmlText(pages[0].Title), Paper)
	for _, shape := range d.Shapes {
		element, geometry := svgGeometry(shape)
		fmt.Fprintf(&b, "<%s %s %s", element, geometry, svgPaint(shape.Paint))
		if shape.Tip == "" {
			b.WriteString("/>\n")
		} else {
			fmt.Fprintf(&b, "><title>%s</title></%s>\n", xmlText(shape.Tip), element)
		}
	}
	for _, t := range d.Texts {
		fmt.Fprintf(&b, `<text x="%s" y="%s" font-size="%s" fill="#%s"%s`, num(t.X), num(t.baseline()), num(t.Size), t.Colour, svgAnchors[t.Anchor])
		if t.Bold {
			b.WriteString(` font-weight="bold"`)
		}
		fmt.Fprintf(&b, ">%s</text>\n", xmlText(t.Words))
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

var svgAnchors = [...]string{Centre: ` text-anchor="middle"`, Right: ` text-anchor="end"`}

func svgGeometry(s Shape) (element, attributes string) {
	if s.Box {
		from, to := s.Points[0], s.Points[1]
		return "rect", fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s" rx="%s"`,
			num(from.X), num(from.Y), num(to.X-from.X), num(to.Y-from.Y), num(s.Radius))
	}
	points := lists.Map(s.Points, func(p Point) string { return num(p.X) + "," + num(p.Y) })
	attributes = `points="` + strings.Join(points, " ") + `"`
	if s.Fill != "" {
		return "polygon", attributes
	}
	return "polyline", attributes
}

func svgPaint(p Paint) string {
	paint := `fill="none"`
	if p.Fill != "" {
		paint = fmt.Sprintf(`fill="#%s"`, p.Fill)
	}
	if p.Stroke != "" {
		paint += fmt.Sprintf(` stroke="#%s" stroke-width="%s"`, p.Stroke, num(p.strokeWidth()))
	}
	if p.Dashed {
		paint += ` stroke-dasharray="4 3"`
	}
	return paint
}

func xmlText(s string) string { return html.EscapeString(Printable(s)) }
