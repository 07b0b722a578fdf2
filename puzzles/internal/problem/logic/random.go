package logic

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// Random returns a few independent parts, each with a conflict that only one kind of
// reasoning finds, and an order across them.
func Random(d problem.Draw) *logic.Problem {
	g := &generator{Draw: d}
	g.chooseStyle()
	size := cmp.Or(d.Size, d.Between(2, 8))
	if d.Large(6) {
		size = problem.Pick(d.Dice, d.Between(9, 14), d.Between(15, 36), d.Between(30, 36))
	}
	size = d.Capped(size)
	parts := []func(int){g.addFormulas, g.addFormulas, g.addVariables, g.addChain, g.addConflicts}
	if d.Number >= plainPuzzles {
		parts = append(parts, g.addChain, g.addChain) // which test the reading best
	}
	for room := size; room > 0; room = size - len(g.Decisions) {
		if room == 1 || room > 8 && !d.OneIn(5) {
			g.addDecision(g.newAtom()) // which only widens the pool
		} else {
			problem.Pick(d.Dice, parts...)(room)
		}
	}
	g.Decisions = problem.Shuffled(d.Dice, g.Decisions)
	g.Facts = problem.Shuffled(d.Dice, g.Facts)
	g.addOrder()
	return &g.Problem
}

type generator struct {
	problem.Draw
	logic.Problem
	style
	atoms int
}

func (g *generator) newAtom() string {
	g.atoms++
	if g.atoms <= len(g.atomNames) {
		return g.atomNames[g.atoms-1]
	}
	return "p" + strconv.Itoa(g.atoms)
}

func (g *generator) addDecision(formula string) {
	d := logic.Decision{Name: "d" + strconv.Itoa(len(g.Decisions)+1), Formula: formula}
	if len(g.Decisions) < len(g.decisionNames) {
		d.Name = g.decisionNames[len(g.Decisions)]
	}
	g.Decisions = append(g.Decisions, d)
}

// addConflicts adds atoms with one conflict of any size, and perhaps small ones across it.
func (g *generator) addConflicts(room int) {
	var names []string
	for range problem.Pick(g.Dice, min(room, 10), g.Between(2, min(room, 10))) {
		name := "c" + strconv.Itoa(len(g.Decisions)+1)
		g.Decisions = append(g.Decisions, logic.Decision{Name: name})
		names = append(names, name)
	}
	size := problem.Pick(g.Dice, len(names), len(names), g.Between(2, len(names)))
	for range g.Between(1, 1+len(names)/2) {
		g.Conflicts = append(g.Conflicts, problem.Shuffled(g.Dice, names)[:size])
		size = g.Between(2, min(len(names), 3))
		if g.OneIn(2) {
			break
		}
	}
}

// addChain adds two decisions that conflict through a chain of facts and decisions.
func (g *generator) addChain(room int) {
	from := g.literal(g.newAtom())
	g.addDecision(from.text)
	spare := room - 2
	for range g.Between(1, problem.Pick(g.Dice, 2, 4, 12)) {
		to := g.literal(g.newAtom())
		link := g.link(from, to)
		if spare > 0 && g.OneIn(4) {
			g.addDecision(link.text)
			spare--
		} else {
			g.Facts = append(g.Facts, link.text)
		}
		from = to
	}
	g.addDecision(g.not(from).text)
}

// link returns a formula by which one literal gives another. The conflict needs it, so
// misreading any of its connectives shows.
func (g *generator) link(from, to formula) formula {
	other := g.literal("q" + strconv.Itoa(g.atoms))
	links := []formula{
		g.join(implies, from, to), g.join(implies, g.not(to), g.not(from)), g.join(or, g.not(from), to),
		g.join(iff, from, to), g.join(iff, to, from), g.not(g.join(and, from, g.not(to))), g.join(xor, from, g.not(to)),
		g.join(implies, from, g.join(and, to, other)), g.join(implies, from, g.join(and, other, to)),
		g.join(implies, g.join(or, other, from), to),
	}
	if g.constants && g.OneIn(2) {
		yes, no := formula{"true", atom}, formula{"false", atom}
		links = []formula{g.join(implies, g.join(and, from, yes), to), g.join(implies, from, g.join(or, to, no))}
	}
	return problem.Pick(g.Dice, links...)
}

// addFormulas adds formulas over a few atoms.
func (g *generator) addFormulas(room int) {
	var atoms []string
	for range g.Between(2, 4) {
		atoms = append(atoms, g.newAtom())
	}
	g.addConflicting(room, g.Between(0, 3), func() formula { return g.literal(problem.Pick(g.Dice, atoms...)) })
}

// addVariables adds formulas that compare variables with values and with one another.
func (g *generator) addVariables(room int) {
	values := problem.Pick(g.Dice, []string{"red", "green", "blue", "grey", "black"}, []string{"1", "10", "2", "11", "0"})
	first := len(g.Variables)
	for range g.Between(1, 3) {
		name := "v" + strconv.Itoa(len(g.Variables)+1)
		g.Variables = append(g.Variables, logic.Variable{Name: name, Values: problem.Shuffled(g.Dice, values[:problem.Pick(g.Dice, 2, 2, 3, 3, 4, 5)])})
	}
	variables := g.Variables[first:]
	if v := variables[0]; len(v.Values) <= room && g.OneIn(3) {
		for _, value := range v.Values {
			g.addDecision(v.Name + " != " + value) // which leaves it no value
		}
		return
	}
	g.addConflicting(room, g.Between(0, 1), func() formula {
		v, other := problem.Pick(g.Dice, variables...), problem.Pick(g.Dice, variables...)
		right := problem.Pick(g.Dice, v.Values...)
		if other.Name != v.Name && g.OneIn(2) {
			right = other.Name
		}
		return formula{v.Name + problem.Pick(g.Dice, " = ", " != ") + right, atom}
	})
}

// addConflicting draws facts and decisions until the decisions conflict only together.
func (g *generator) addConflicting(room, depth int, leaf func() formula) {
	connectives := problem.Shuffled(g.Dice, []connective{and, or, implies, iff, xor})[:g.Between(1, 4)]
	decisions, facts := g.Between(2, min(room, 5)), g.Between(0, 3)
	part := logic.Problem{Variables: g.Variables}
	for range 30 {
		part.Facts, part.Decisions = nil, nil
		for range facts {
			part.Facts = append(part.Facts, g.formula(g.Between(0, depth+1), connectives, leaf).text)
		}
		for i := range decisions {
			text := g.formula(g.Between(0, depth), connectives, leaf).text
			part.Decisions = append(part.Decisions, logic.Decision{Name: "d" + strconv.Itoa(i), Formula: text})
		}
		if hasRealConflict(&part) {
			break
		}
	}
	if part.Validate() == nil {
		g.Facts = append(g.Facts, part.Facts...)
	}
	for _, d := range part.Decisions {
		g.addDecision(d.Formula)
	}
}

func hasRealConflict(p *logic.Problem) bool {
	space, err := logic.NewSpace(p)
	if err != nil {
		return false
	}
	all := space.Decisions()
	for i := range all {
		if !space.Consistent(all[i : i+1]) {
			return false
		}
	}
	return !space.Consistent(all)
}

// addOrder follows a hidden total order, so that it has no cycle.
func (g *generator) addOrder() {
	order := problem.Shuffled(g.Dice, g.Decisions)
	for range problem.Pick(g.Dice, 0, 0, 1, 1, 2, 1+len(order)/2) {
		var chain []string
		for _, i := range slices.Sorted(slices.Values(g.Perm(len(order))[:min(len(order), g.Between(2, 4))])) {
			chain = append(chain, order[i].Name)
		}
		text := strings.Join(chain, " < ")
		if len(chain) > 2 && g.OneIn(3) {
			text = strings.Replace(text, " < ", ", ", 1)
		}
		if len(chain) > 1 {
			g.Prefer = append(g.Prefer, text)
		}
	}
}
