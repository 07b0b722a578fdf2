package treeview

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A sample is a random tree. Its nodes are numbered in depth-first order, and each leaf is
// a solution with its node's number, so that it can be told from all others.
type sample struct {
	id       int
	oneOf    bool
	children []*sample
}

func newSample(random *rand.Rand, next *int, depth int) *sample {
	s := &sample{id: *next}
	*next++
	if depth == 0 || s.id > 0 && random.IntN(5) < 2 {
		return s
	}
	children := 2
	if random.IntN(6) == 0 {
		s.oneOf, children = true, 2+random.IntN(3)
	}
	for range children {
		s.children = append(s.children, newSample(random, next, depth-1))
	}
	return s
}

// excerpt gives the tree as a search has it that has ended the nodes before some number.
func (s *sample) excerpt(ended, cursor int) session.Excerpt {
	var e session.Excerpt
	var add func(s *sample, depth int, effect engine.Effect) (onPath bool)
	add = func(s *sample, depth int, effect engine.Effect) bool {
		row := session.Row{Depth: depth, Cursor: s.id == cursor, OnPath: s.id == cursor}
		row.ID, row.Effect, row.Open = engine.NodeID(s.id), effect, s.id > ended
		row.Decision.Value = s.id
		at := len(e.Rows)
		e.Rows = append(e.Rows, row)
		switch {
		case s.id >= ended:
			return row.OnPath
		case s.oneOf:
			row.End = engine.P10
		case len(s.children) > 0:
			row.End = engine.P5
		default:
			row.End, row.Number = engine.P1, s.id
		}
		for i, child := range s.children {
			effect := engine.Make
			if i > 0 && !s.oneOf {
				effect = engine.Postpone
			}
			row.OnPath = add(child, depth+1, effect) || row.OnPath
		}
		e.Rows[at] = row
		return row.OnPath
	}
	add(s, 0, 0)
	return e
}

// String writes what a reader should see: (below right) for each junction, and a leaf's number.
func (s *sample) String() string {
	if len(s.children) == 0 {
		return fmt.Sprint(s.id)
	}
	last := len(s.children) - 1
	text := s.children[last].String()
	if s.oneOf {
		text = "(" + text + ")"
	}
	for _, child := range slices.Backward(s.children[:last]) {
		text = "(" + child.String() + " " + text + ")"
	}
	return text
}

var sampleWords = Words{Name: func(span engine.Span) string { return fmt.Sprint("d", span.From) }}

// A reader follows the lines of a drawing, and knows nothing else of it.
type reader struct {
	t     *testing.T
	grid  [][]rune
	ascii bool
}

// The arms of each junction: up, left, down and right. A capital is a heavy one.
var arms = map[rune]string{
	'╭': "dr", '┎': "Dr", '┍': "dR", '├': "udr", '┞': "Udr", '┠': "UDr", '┡': "UdR",
	'┬': "ldr", '┭': "Ldr", '┱': "LDr", '┯': "LdR", '╮': "ld", '┑': "Ld", '┓': "LD",
}

var (
	leafText = regexp.MustCompile(`^[◆$](\d+)`)
	// A line to the right may carry a name, and may end in the cursor.
	lineText = regexp.MustCompile(`^(?: (?:or )?d\d+ )?(?:[─━=-]+[▶>]?|[▶>])`)
)

// read returns the subtree at a cell, and whether the cursor is in it. It fails unless the
// cell has an arm towards where the reader comes from, which is heavy just on the way to the cursor.
func (r reader) read(x, y int, from string) (text string, cursor bool) {
	cursor = strings.ContainsRune("▶>", r.grid[y][x-1])
	if leaf := leafText.FindStringSubmatch(string(r.grid[y][x:])); leaf != nil {
		return leaf[1], cursor
	}
	next := y + 1
	if strings.ContainsRune("│┃|#", r.grid[next][x]) {
		next++
	}
	below, down := r.read(x, next, "u")
	text, want := "("+below, weigh("d", down)
	right := false
	// After the last of several branches, the next thing in the row is another subtree's.
	if line := lineText.FindString(string(r.grid[y][x+1:])); line != "" && !strings.ContainsRune("╮┑┓", r.grid[y][x]) {
		var beside string
		beside, right = r.read(x+1+len([]rune(line)), y, "l")
		text, want = text+" "+beside, want+weigh("r", right)
	}
	cursor = cursor || down || right
	want = weigh(from, cursor) + want
	if got := r.grid[y][x]; r.ascii && got != '+' || !r.ascii && arms[got] != want {
		r.t.Fatalf("%c at %d,%d, want the arms %s", got, x, y, want)
	}
	return text + ")", cursor
}

func weigh(arm string, heavy bool) string {
	if heavy {
		return strings.ToUpper(arm)
	}
	return arm
}

func TestEachLeafCanBeTracedToItsParent(t *testing.T) {
	for seed := range uint64(300) {
		random, nodes := rand.New(rand.NewPCG(seed, 1)), 0
		tree := newSample(random, &nodes, 2+random.IntN(6))
		ascii := seed%5 == 0
		theme := canvas.NewTheme(canvas.Look{Profile: termenv.Ascii, ASCII: ascii})
		// The width that is planned for decides which labels there are.
		dense := sampleWords.Dense(theme, tree.excerpt(nodes, random.IntN(nodes)), 20+random.IntN(200), nil)
		c := theme.New(16*nodes+220, 16)
		dense.Spread(int(seed%2) * c.H)
		targets := dense.Draw(c)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log("\n" + c.Trimmed())
			r := reader{t: t, ascii: ascii}
			for line := range strings.Lines(c.String()) {
				r.grid = append(r.grid, []rune(line))
			}
			got, cursor := r.read(1, 0, "")
			if got != tree.String() || !cursor || len(targets) != nodes {
				t.Errorf("it reads %s, with %d nodes to click on; want %s, with %d", got, len(targets), tree, nodes)
			}
		})
	}
}

func placesOf(targets []Target) map[engine.NodeID]point {
	places := map[engine.NodeID]point{}
	for _, target := range targets {
		places[target.ID] = point{target.Area.X, target.Area.Y}
	}
	return places
}

func TestANewNodeMovesNoOldOne(t *testing.T) {
	theme := canvas.Monochrome()
	for seed := range uint64(40) {
		random, nodes := rand.New(rand.NewPCG(seed, 2)), 0
		tree := newSample(random, &nodes, 5)
		var before []Target
		var dense *Dense
		for ended := range nodes {
			c := theme.New(16*nodes, 6)
			dense = sampleWords.Dense(theme, tree.excerpt(ended, ended), c.W, dense)
			after := dense.Draw(c)
			now := placesOf(after)
			for id, was := range placesOf(before) {
				// The node that has just ended may have become a column.
				if int(id) < ended-1 && now[id] != was {
					t.Fatalf("seed %d: node %d moves when node %d ends:\n%s", seed, id, ended-1, c.Trimmed())
				}
			}
			before = after
		}
	}
}

func TestTheDrawingScrollsOnlyWhenTheCursorWouldLeave(t *testing.T) {
	const width, height = 400, 4
	theme, scrolls := canvas.Monochrome(), 0
	for seed := range uint64(20) {
		random, nodes := rand.New(rand.NewPCG(seed, 3)), 0
		tree := newSample(random, &nodes, 7)
		var before []Target
		var dense *Dense
		for range 30 {
			cursor := random.IntN(nodes)
			c := theme.New(width/8, height)
			// It is planned for a width at which all labels show, so that only scrolling moves a node.
			dense = sampleWords.Dense(theme, tree.excerpt(nodes, cursor), width*nodes, dense)
			after := dense.Draw(c)
			was, wasInView := placesOf(before)[engine.NodeID(cursor)]
			now, inView := placesOf(after)[engine.NodeID(cursor)]
			const room = 12 // for the cursor's label, and that of its choice
			inside := wasInView && was.y > 0 && was.x >= room && was.x < c.W-room
			if !inView || !strings.Contains(c.String(), "▶") || inside && now != was {
				t.Fatalf("seed %d: the cursor was at %v and is at %v:\n%s", seed, was, now, c.Trimmed())
			}
			if !wasInView {
				scrolls++
			}
			before = after
		}
	}
	if scrolls < 100 {
		t.Errorf("only %d moves needed scrolling", scrolls)
	}
}
