package export

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// awkward has names that mean something in each format.
const awkward = `kind: schedule
title: '<b> & "q" \undefined{x} 9% $_^~#'
resources: {'+crew': 3}
jobs:
  '=1+1': [{'\N&lt;': 3}, {'@中ą': 2}]
  '-a;=2': [{'\N&lt;': 2}, {'@中ą': 1}]
activities:
  '}</text>': {duration: 2, uses: {'+crew': 2}, due: 5}
  end: {duration: 0}
`

func solved(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings) *solver.Solver {
	t.Helper()
	s, err := solver.New(p, settings, engine.Options{Keep: 1 << 16})
	if err == nil {
		err = s.Run(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func awkwardPictures(t *testing.T) (*Tree, *Gantt) {
	t.Helper()
	p, err := puzzles.Read("-", strings.NewReader(awkward), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := solved(t, p, puzzles.Settings{})
	best, _ := s.Best()
	return NewTree(t.Context(), s, engine.Root, DefaultNodes), &Gantt{Puzzle: p, Placements: s.Index().Schedule(best.Decisions)}
}

// svgText returns what an XML parser sees as text.
func svgText(t *testing.T, svg []byte) string {
	t.Helper()
	var all strings.Builder
	for d := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return all.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			all.Write(text)
		}
	}
}

func wantAll(t *testing.T, got string, names ...string) {
	t.Helper()
	for _, name := range names {
		if !strings.Contains(got, name) {
			t.Errorf("%q is lost in:\n%s", name, got)
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	tree, chart := awkwardPictures(t)
	wantAll(t, svgText(t, tree.Render(SVG)), chart.Puzzle.Title, "}</text>@0")
	wantAll(t, svgText(t, chart.Render(SVG)), chart.Puzzle.Title, `\N&lt;`, "@中ą", "}</text>", "capacity 3", "due date")
}

func TestNoCellIsAFormula(t *testing.T) {
	_, chart := awkwardPictures(t)
	for _, comma := range ",;" {
		r := csv.NewReader(bytes.NewReader(chart.Render(CSV)))
		r.Comma, r.FieldsPerRecord = comma, -1
		rows, err := r.ReadAll()
		if err != nil || len(rows) != 7 {
			t.Fatalf("%d rows: %v", len(rows), err)
		}
		for _, row := range rows {
			for _, cell := range row {
				if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
					t.Errorf("%q is a formula", cell)
				}
			}
		}
	}
}

func tool(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	return exec.CommandContext(t.Context(), name, args...)
}

func TestGraphvizShowsTheNames(t *testing.T) {
	tree, chart := awkwardPictures(t)
	cmd := tool(t, "dot", "-Tsvg")
	cmd.Stdin = bytes.NewReader(tree.Render(DOT))
	svg, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, svgText(t, svg), chart.Puzzle.Title, "}</text>@0")
	if got := bytes.Count(svg, []byte(`class="node"`)); got != tree.Total {
		t.Errorf("%d nodes of %d", got, tree.Total)
	}
}

func TestTeXCompilesAloneAndInADocument(t *testing.T) {
	if tool(t, "kpsewhich", "tikz.sty").Run() != nil {
		t.Skip("TikZ is not installed")
	}
	tree, chart := awkwardPictures(t)
	dir := t.TempDir()
	for _, file := range []struct{ name, text string }{
		{"gantt.tex", string(chart.Render(TikZ))},
		{"tree.tex", string(tree.Render(TikZ))},
		{"slide.tex", `\documentclass{article}\usepackage{tikz}\begin{document}\resizebox{\linewidth}{!}{\input{tree}}\end{document}`},
	} {
		if err := os.WriteFile(filepath.Join(dir, file.name), []byte(file.text), 0o666); err != nil {
			t.Fatal(err)
		}
		cmd := tool(t, "pdflatex", "-halt-on-error", "-draftmode", file.name)
		cmd.Dir = dir
		if log, err := cmd.Output(); err != nil {
			t.Errorf("%s: %v\n%s", file.name, err, log)
		}
	}
}

func TestACutTreeAccountsForEveryNode(t *testing.T) {
	hidden := regexp.MustCompile(`\+ (\d+) node`)
	for seed := range uint64(10) {
		p, err := puzzles.JobShop(4, 3, 9, seed)
		if err != nil {
			t.Fatal(err)
		}
		s := solved(t, p, puzzles.Settings{All: true})
		for _, most := range []int{1, 2, 9, 60} {
			tree := NewTree(t.Context(), s, engine.Root, most)
			d := tree.draw()
			total := len(d.boxes)
			for _, match := range hidden.FindAllStringSubmatch(svgText(t, d.svg()), -1) {
				n, _ := strconv.Atoi(match[1])
				total += n
			}
			if len(d.boxes) != tree.Shown || tree.Shown > most || total != s.Stats().Nodes {
				t.Errorf("seed %d, at most %d: %d boxes stand for %d of %d nodes", seed, most, len(d.boxes), total, s.Stats().Nodes)
			}
			for i, a := range d.boxes {
				if a.x < 0 || a.x+a.w > d.width || a.y+a.h > d.height {
					t.Errorf("seed %d: %+v is off the page", seed, a)
				}
				for _, b := range d.boxes[:i] {
					if a.x < b.x+b.w && b.x < a.x+a.w && a.y < b.y+b.h && b.y < a.y+a.h {
						t.Errorf("seed %d: %+v overlaps %+v", seed, a, b)
					}
				}
			}
		}
	}
}
