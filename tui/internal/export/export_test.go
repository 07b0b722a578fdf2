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
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

const awkwardTitle = `<b> & "q" \undefined{x} 9% $_^~#`

// awkward has names that mean something in each format.
const awkward = `kind: schedule
title: '` + awkwardTitle + `'
resources: {'+crew': 3}
jobs:
  '=1+1': [{'\N&lt;': 3}, {'@中ą': 2}]
  '-a;=2': [{'\N&lt;': 2}, {'@中ą': 1}]
activities:
  '}</text>': {duration: 2, uses: {'+crew': 2}, due: 5}
  đÞ«Ж»: {duration: 0}
`

func solved(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings) Search {
	t.Helper()
	s, err := solver.New(p, settings, engine.Options{Keep: 1 << 16})
	if err == nil {
		err = s.Run(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return From(s)
}

func read(t *testing.T, text string) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Read("-", strings.NewReader(text), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func builtin(t *testing.T, name string) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Load(name, puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// offered returns each file that the explorer offers at a step, by label and format.
func offered(t *testing.T, s Search, step int) map[string][]byte {
	t.Helper()
	files := map[string][]byte{}
	var best *engine.Solution
	if solution, found := s.Best(); found {
		best = &solution
	}
	for _, offer := range s.Offers(s.After(step).Node, step, best, s.Status() == solver.Optimal) {
		file, err := offer.Render(t.Context())
		if err != nil {
			t.Fatal(offer.Label, err)
		}
		files[offer.Label+string(offer.Format)] = file.Data
	}
	return files
}

func awkwardFiles(t *testing.T) map[string][]byte {
	t.Helper()
	return offered(t, solved(t, read(t, awkward), puzzles.Settings{}), 2)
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
			all.Write(bytes.TrimSpace(text))
			all.WriteByte('\n')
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
	files := awkwardFiles(t)
	for _, name := range []string{"tree.svg", "tree with A, Q and U.svg", "state in view.svg", "worksheet.svg"} {
		wantAll(t, svgText(t, files[name]), awkwardTitle, "}</text>@0")
	}
	wantAll(t, svgText(t, files["best schedule.svg"]), awkwardTitle, `\N&lt;`, "@中ą", "}</text>", "capacity 3", "due date")
}

func TestExcelCanTellThatATableIsUTF8(t *testing.T) {
	for machine, start := range map[string]string{"Säge": "\xef\xbb\xbfactivity,", "saw": "activity,"} {
		s := solved(t, read(t, "jobs: {a: [{"+machine+": 2}]}"), puzzles.Settings{})
		table := string(offered(t, s, 0)["best schedule.csv"])
		if !strings.HasPrefix(table, start) || !strings.HasSuffix(table, "a.1,a,"+machine+",0,2,2\n") {
			t.Errorf("%q", table)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	table := awkwardFiles(t)["best schedule.csv"]
	for _, comma := range ",;" {
		r := csv.NewReader(bytes.NewReader(table))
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
	dot := awkwardFiles(t)["tree.dot"]
	cmd := tool(t, "dot", "-Tsvg")
	cmd.Stdin = bytes.NewReader(dot)
	svg, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, svgText(t, svg), awkwardTitle, "}</text>@0")
	if got, want := bytes.Count(svg, []byte(`class="node"`)), bytes.Count(dot, []byte("fillcolor")); got != want {
		t.Errorf("%d nodes of %d", got, want)
	}
}

// largeTree returns a search of more than 5,000 nodes.
func largeTree(t *testing.T) Search {
	t.Helper()
	s, err := solver.New(builtin(t, "factory"), puzzles.Settings{All: true}, engine.Options{Keep: 1 << 16})
	if err == nil {
		err = s.Run(t.Context(), func(step *engine.Step) bool { return step.Node > 6000 })
	}
	if err != nil {
		t.Fatal(err)
	}
	return From(s)
}

func TestALargeSVGCanBeRendered(t *testing.T) {
	s := largeTree(t)
	for _, nodes := range []int{LabelledNodes, 1000, 5000} {
		var size struct {
			Width  float64 `xml:"width,attr"`
			Height float64 `xml:"height,attr"`
		}
		err := xml.Unmarshal(s.TreeFile(t.Context(), TreeOptions{Nodes: nodes, Sets: true}, SVG).Data, &size)
		if err != nil || max(size.Width, size.Height) > 8192 {
			t.Errorf("%d nodes: %v, %v", nodes, size, err)
		}
	}
}

func TestTeXCompilesAloneAndInADocument(t *testing.T) {
	if tool(t, "kpsewhich", "tikz.sty", "beamer.cls").Run() != nil || testing.Short() {
		t.Skip("needs TikZ and Beamer, and some seconds")
	}
	files := awkwardFiles(t)
	dir := t.TempDir()
	write := func(name string, text []byte) {
		if err := os.WriteFile(filepath.Join(dir, name+".tex"), text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("gantt", files["best schedule.tex"])
	write("state", files["state in view.tex"])
	write("worksheet", files["worksheet.tex"])
	write("large", largeTree(t).TreeFile(t.Context(), TreeOptions{Nodes: 5000}, TikZ).Data)
	write("article", []byte(`\documentclass{article}\usepackage{tikz}\begin{document}\noindent\resizebox{\linewidth}{!}{\input{gantt}}\par\input{worksheet}\end{document}`))
	write("slides", []byte(`\documentclass{beamer}\usepackage{tikz}\begin{document}\begin{frame}\input{state}\end{frame}\begin{frame}\input{large}\end{frame}\end{document}`))
	for _, name := range []string{"worksheet", "article", "slides"} {
		cmd := tool(t, "pdflatex", "-halt-on-error", "-draftmode", name)
		cmd.Dir = dir
		if log, err := cmd.Output(); err != nil || bytes.Contains(log, []byte("Overfull")) {
			t.Errorf("%s: %v\n%s", name, err, log)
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
			tree := s.describeTree(t.Context(), TreeOptions{Nodes: most, Sets: seed%2 == 0})
			d := drawLabelled(tree.root)
			boxes := slices.DeleteFunc(d.Shapes, func(s drawing.Shape) bool { return !s.Box })
			total := len(boxes)
			for _, text := range d.Texts {
				if match := hidden.FindStringSubmatch(text.Words); match != nil {
					n, _ := strconv.Atoi(match[1])
					total += n
				}
			}
			if len(boxes) != tree.shown || tree.shown > most || total != s.Stats().Nodes {
				t.Errorf("seed %d, at most %d: %d boxes stand for %d of %d nodes", seed, most, len(boxes), total, s.Stats().Nodes)
			}
			for i, box := range boxes {
				from, to := box.Points[0], box.Points[1]
				if from.X < -1e-6 || to.X > d.Width+1e-6 || to.Y > d.Height+1e-6 {
					t.Errorf("seed %d: %+v is off the page", seed, box)
				}
				for _, other := range boxes[:i] {
					if from.X < other.Points[1].X && other.Points[0].X < to.X && from.Y < other.Points[1].Y && other.Points[0].Y < to.Y {
						t.Errorf("seed %d: %+v overlaps %+v", seed, box, other)
					}
				}
			}
		}
	}
}

// The states of the exports are recomputed, so they are held against a search that
// only goes forward.
func TestStatesAndAnswerKeysAgreeWithTheSearch(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		forward, err := solver.New(p, puzzles.Settings{}, engine.Options{Keep: 1 << 10})
		if err != nil {
			t.Fatal(err)
		}
		s := From(forward)
		var states [][len(sets)]string
		for len(states) < 12 && !s.Done() {
			if _, err := s.Step(t.Context()); err != nil {
				t.Fatal(err)
			}
			states = append(states, s.members(s.State(), 40))
		}
		sheet, err := s.Worksheet(t.Context(), len(states), SVG)
		if err != nil {
			t.Fatal(err)
		}
		exercise, key, _ := strings.Cut(unspaced(svgText(t, sheet.Data)), "Answerkey")
		for i, state := range states {
			slide, err := s.StateFile(t.Context(), s.After(i+1), SVG)
			if err != nil {
				t.Fatal(err)
			}
			wantAll(t, unspaced(svgText(t, slide.Data)), unspaced("A made"+state[0]+"Q to refute"+state[1]+"U unexplored"+state[2]))
			wantAll(t, key, unspaced(strings.Join(state[:], "")))
		}
		if _, blank, _ := strings.Cut(exercise, "thestart∅∅"); blank == "" || strings.Contains(blank, "∅") {
			t.Errorf("%s: the exercise has no first row, or gives answers away", p.Name)
		}
	}
}

func unspaced(text string) string { return strings.Join(strings.Fields(text), "") }

func TestAProjectKeepsActivitiesAndResourcesApart(t *testing.T) {
	chart := offered(t, solved(t, builtin(t, "garden"), puzzles.Settings{}), 0)["best schedule.svg"]
	activities, resources, _ := strings.Cut(svgText(t, chart), "\nResources\n")
	wantAll(t, activities, "\nActivities\n", "\ndig\n", "\nfence\n", "\npave\n")
	wantAll(t, resources, "\nbarrow\n", "\ncrew\n", "capacity 4")
	if strings.Contains(activities, "barrow") {
		t.Error("a resource is among the activities")
	}
}
