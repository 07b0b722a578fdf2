package drawing

import (
	"bytes"
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/template"
	"unicode"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

//go:embed tikz.tex
var tikzSource string

var tikzTemplate = template.Must(template.New("tikz").Delims("<<", ">>").Parse(tikzSource))

// TikZ writes a picture for each page. The file compiles alone, and can be read
// into a document that loads tikz.
func TikZ(pages ...*Drawing) []byte {
	var width, height float64
	var pictures []string
	colours := map[Colour]bool{}
	for _, page := range pages {
		w := tikzWriter{scale: page.scale(), colours: colours}
		pictures = append(pictures, w.picture(page))
		width = max(width, page.Width*w.scale)
		height = max(height, page.Height*w.scale)
	}
	var b bytes.Buffer
	_ = tikzTemplate.Execute(&b, struct { // a buffer takes everything
		Width, Height string
		Colours       []Colour
		Pictures      []string
	}{num(width + 1), num(height + 1), slices.Sorted(maps.Keys(colours)), pictures})
	return b.Bytes()
}

type tikzWriter struct {
	strings.Builder
	scale   float64
	colours map[Colour]bool
}

// shapesInAPath bounds the shapes that share one \path. Sharing saves TeX's
// memory, but the time to build a path grows with the square of its length.
const shapesInAPath = 40

func (w *tikzWriter) picture(d *Drawing) string {
	fmt.Fprintf(w, "\\useasboundingbox (0,0) rectangle %s;\n", w.at(Point{d.Width, d.Height}))
	for shapes := d.Shapes; len(shapes) > 0; {
		options := w.options(shapes[0])
		fmt.Fprintf(w, "\\path[%s]", options)
		for n := 0; n < shapesInAPath && len(shapes) > 0 && w.options(shapes[0]) == options; n++ {
			w.WriteString("\n  " + w.outline(shapes[0]))
			shapes = shapes[1:]
		}
		w.WriteString(";\n")
	}
	for _, t := range d.Texts {
		words := texText(t.Words)
		if t.Bold {
			words = `\textbf{` + words + "}"
		}
		fmt.Fprintf(w, "\\node[anchor=%s, text=%s, scale=%.3f] at %s {%s};\n",
			tikzAnchors[t.Anchor], w.colour(t.Colour), max(t.Size/10*w.scale, 0.01), w.at(Point{t.X, t.baseline()}), words)
	}
	return w.String()
}

var tikzAnchors = [...]string{Left: "base west", Centre: "base", Right: "base east"}

func (w *tikzWriter) at(p Point) string { return "(" + num(p.X*w.scale) + "," + num(p.Y*w.scale) + ")" }

func (w *tikzWriter) colour(c Colour) string {
	w.colours[c] = true
	return "pbs" + string(c)
}

func (w *tikzWriter) outline(s Shape) string {
	if s.Box {
		return w.at(s.Points[0]) + " rectangle " + w.at(s.Points[1])
	}
	points := lists.Map(s.Points, w.at)
	if s.Fill != "" {
		points = append(points, "cycle")
	}
	return strings.Join(points, " -- ")
}

func (w *tikzWriter) options(s Shape) string {
	var options []string
	if s.Fill != "" {
		options = append(options, "fill="+w.colour(s.Fill))
	}
	if s.Stroke != "" {
		options = append(options, "draw="+w.colour(s.Stroke), "line width="+num(s.strokeWidth()*w.scale)+"pt")
	}
	if s.Dashed {
		options = append(options, "dashed")
	}
	if s.Radius > 0 {
		options = append(options, "rounded corners="+num(s.Radius*w.scale)+"pt")
	}
	return strings.Join(options, ", ")
}

// texSpellings has the characters that are special to TeX, form ligatures, are
// shorthands of babel, or are mathematics.
var texSpellings = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '|': `\textbar{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'"': `\textquotedbl{}`, '`': `{}\textasciigrave{}`, '-': `-{}`, '\'': `'{}`, ',': `,{}`,
	'–': `\textendash{}`, '…': `\dots{}`, '·': `$\cdot$`, '×': `$\times$`, '≺': `$\prec$`, '−': `$-$`,
	'¬': `$\neg$`, '∧': `$\wedge$`, '∨': `$\vee$`, '→': `$\rightarrow$`, '↔': `$\leftrightarrow$`,
	'≤': `$\leq$`, '≥': `$\geq$`, '≠': `$\neq$`, '₁': `$_1$`, '₂': `$_2$`,
	'∅': `$\emptyset$`, '∪': `$\cup$`, '∩': `$\cap$`, '∈': `$\in$`, '⊕': `$\oplus$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'Γ': `$\Gamma$`, 'Δ': `$\Delta$`,
}

func texText(s string) string {
	var b strings.Builder
	for _, r := range Printable(s) {
		spelling, special := texSpellings[r]
		switch {
		case special:
			b.WriteString(spelling)
		case r > unicode.MaxASCII:
			fmt.Fprintf(&b, `\pbsvizchar{%c}{%04X}`, r, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
