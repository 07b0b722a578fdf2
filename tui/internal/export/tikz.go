package export

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// tikzOpening makes the file a document of its own, unless it is read inside one.
// It needs no package but tikz and geometry.
const tikzOpening = `%% Compile this file with pdflatex or lualatex, or put it on a slide:
%%   \usepackage{tikz} ... \resizebox{\linewidth}{!}{\input{FILE}}
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\pbsvizbegin{}\def\pbsvizend{}%%
\else
  \def\pbsvizbegin{\documentclass{article}%%
    \usepackage[papersize={%spt,%spt},margin=0pt]{geometry}\usepackage{tikz}%%
    \ifdefined\Umathcode\else\usepackage[T1]{fontenc}\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi
    \pagestyle{empty}\begin{document}\noindent}%%
  \def\pbsvizend{\end{document}}%%
\fi\pbsvizbegin
\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, every node/.style={inner sep=0pt, font=\sffamily\fontsize{10}{12}\selectfont}]
%% A character that pdflatex does not know is shown by its number.
\def\pbsvizchar#1#2{\ifdefined\Umathcode#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else\resizebox{1em}{\height}{[#2]}\fi\fi}
`

// texLimit is below both the greatest length of TeX and the largest page of a PDF.
const texLimit = 14000.0

func (d *drawing) tikz() []byte {
	t := tikzWriter{scale: min(1, texLimit/max(d.width, d.height)), colours: map[colour]bool{}}
	t.boxes(d.ground)
	for _, l := range d.lines {
		points := make([]string, len(l.points))
		for i, p := range l.points {
			points[i] = t.at(p.x, p.y)
		}
		if l.fill != "" {
			points = append(points, "cycle")
		}
		fmt.Fprintf(&t, "\\path[%s] %s;\n", t.paint(l.fill, l.stroke, l.thick, l.dashed), strings.Join(points, " -- "))
	}
	t.boxes(d.boxes)
	for _, x := range d.texts {
		words := texText(x.words)
		if x.bold {
			words = `\textbf{` + words + "}"
		}
		fmt.Fprintf(&t, "\\node[anchor=%s, text=%s, scale=%.3f] at %s {%s};\n",
			[...]string{left: "base west", centre: "base", right: "base east"}[x.anchor],
			t.colour(x.colour), max(x.size/10*t.scale, 0.01), t.at(x.x, x.y), words)
	}

	var b bytes.Buffer
	fmt.Fprintf(&b, tikzOpening, num(d.width*t.scale+1), num(d.height*t.scale+1))
	for _, c := range slices.Sorted(maps.Keys(t.colours)) {
		fmt.Fprintf(&b, "\\definecolor{pbs%[1]s}{HTML}{%[1]s}\n", c)
	}
	fmt.Fprintf(&b, "\\useasboundingbox (0,0) rectangle %s;\n%s\\end{tikzpicture}%%\n\\pbsvizend\n", t.at(d.width, d.height), t.Bytes())
	return b.Bytes()
}

type tikzWriter struct {
	bytes.Buffer
	scale   float64
	colours map[colour]bool
}

func (t *tikzWriter) at(x, y float64) string {
	return "(" + num(x*t.scale) + "," + num(y*t.scale) + ")"
}

func (t *tikzWriter) colour(c colour) string {
	t.colours[c] = true
	return "pbs" + string(c)
}

func (t *tikzWriter) boxes(all []box) {
	for _, r := range all {
		options := t.paint(r.fill, r.stroke, r.thick, r.dashed)
		if r.radius > 0 {
			options += ", rounded corners=" + num(r.radius*t.scale) + "pt"
		}
		fmt.Fprintf(t, "\\path[%s] %s rectangle %s;\n", options, t.at(r.x, r.y), t.at(r.x+r.w, r.y+r.h))
	}
}

func (t *tikzWriter) paint(fill, stroke colour, thick, dashed bool) string {
	var options []string
	if fill != "" {
		options = append(options, "fill="+t.colour(fill))
	}
	if stroke != "" {
		options = append(options, "draw="+t.colour(stroke), "line width="+num(strokeWidth(thick)*t.scale)+"pt")
	}
	if dashed {
		options = append(options, "dashed")
	}
	return strings.Join(options, ", ")
}

// texSpellings has the characters that are special to TeX, form ligatures, are
// shorthands of babel, or are mathematics.
var texSpellings = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '|': `\textbar{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'"': `\texttt{\char34}`, '`': `{}\textasciigrave{}`, '-': `-{}`, '\'': `'{}`, ',': `,{}`,
	'–': `\textendash{}`, '…': `\dots{}`, '·': `$\cdot$`, '×': `$\times$`, '≺': `$\prec$`,
	'¬': `$\neg$`, '∧': `$\wedge$`, '∨': `$\vee$`, '→': `$\rightarrow$`, '↔': `$\leftrightarrow$`,
	'≤': `$\leq$`, '≥': `$\geq$`, '≠': `$\neq$`, '₁': `$_1$`, '₂': `$_2$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'Γ': `$\Gamma$`, 'Δ': `$\Delta$`,
}

func texText(s string) string {
	var b strings.Builder
	for _, r := range printable(s) {
		if spelling, ok := texSpellings[r]; ok {
			b.WriteString(spelling)
		} else if r > unicode.MaxASCII {
			fmt.Fprintf(&b, `\pbsvizchar{%c}{%04X}`, r, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
