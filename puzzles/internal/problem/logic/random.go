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
	if d.Large(3) {
		size = d.Between(7, 10)
	}
	if d.Large(6) {
		size = problem.Pick(d.Dice, d.Between(9, 14), d.Between(9, 14), d.Between(15, 36), d.Between(33, 72))
	}
	size = d.Capped(size)
	parts := []func(int){g.addFormulas, g.addFormulas, g.addVariables, g.addChain, g.addConflicts}
	if d.Number >= problem.Plain {
		parts = append(parts, g.addChain, g.addChain, g.addChain, g.addNumbers) // chains test the reading best
	}
	for room := size; room > 0; room = size - len(g.Decisions) {
		switch {
		case room < size && d.Number >= problem.Plain && d.OneIn(1+room):
			g.addOddDecision()
		case room == 1 || room > 8 && !d.OneIn(room/2):
			g.addDecision(g.newAtom()) // which only widens the pool
		default:
			problem.Pick(d.Dice, parts...)(room)
		}
	}
	if d.Number >= problem.Plain {
		g.Sometimes(4, g.addStrayConflicts)
	}
	g.Decisions = problem.Shuffled(d.Dice, g.Decisions)
	g.Facts = problem.Shuffled(d.Dice, g.Facts)
	g.Conflicts = problem.Shuffled(d.Dice, g.Conflicts)
	if len(g.Prefer) == 0 { // a second order could close a cycle
		g.addOrder()
	}
	return &g.Problem
}

type generator struct {
	problem.Draw
	logic.Problem
	style
	atoms   int
	settled []proposition // by the facts, as true
}

func (g *generator) newAtom() string {
	g.atoms++
	if g.atoms <= len(g.atomNames) {
		return g.atomNames[g.atoms-1]
	}
	number := strconv.Itoa(g.atoms)
	if g.lookalikes && g.OneIn(2) {
		other := problem.Pick(g.Dice, "P#", "P#", "p#'", "p#.0", "p#_", "p#(a)", "p#-a", "p0#", `"p# "`, `"p #"`)
		g.Facts = append(g.Facts, g.atom(strings.Replace(other, "#", number, 1))(true).text)
	}
	return "p" + number
}

// domains has values that are alike, or are also the names of atoms and constants.
var domains = [][]string{{"red", "green", "blue", "grey", "black"}, {"1", "10", "2", "01", "0"}, {"p", "P", "true", "p1", "false"}}

func (g *generator) newVariable(size int, values []string) logic.Variable {
	v := logic.Variable{Name: "v" + strconv.Itoa(len(g.Variables)+1), Values: problem.Shuffled(g.Dice, values[:min(size+g.Between(0, 1), len(values))])[:size]}
	g.Variables = append(g.Variables, v)
	return v
}

func (g *generator) addDecision(formula string) {
	d := logic.Decision{Name: "d" + strconv.Itoa(len(g.Decisions)+1), Formula: formula}
	other := d
	if g.ownNames && len(formula) < 20 && !strings.ContainsAny(formula, "<>") {
		other = logic.Decision{Name: formula}
	} else if len(g.Decisions) < len(g.decisionNames) {
		other.Name = g.decisionNames[len(g.Decisions)]
	}
	if !slices.ContainsFunc(g.Decisions, func(old logic.Decision) bool { return old.Name == other.Name }) {
		d = other
	}
	g.Decisions = append(g.Decisions, d)
}

// addOddDecision adds one that always holds, or never, or says what another does. A
// conflict is between decisions that are made, so it does not reach such a twin.
func (g *generator) addOddDecision() {
	old := problem.Pick(g.Dice, g.Decisions...)
	if g.OneIn(3) {
		g.addDecision(g.known(g.OneIn(2), g.Between(0, 1)).text)
	} else {
		g.addDecision(formulaOf(old))
	}
	if !g.OneIn(3) {
		g.Conflicts = append(g.Conflicts, []string{g.Decisions[len(g.Decisions)-1].Name, problem.Pick(g.Dice, g.Decisions...).Name})
	}
}

// addStrayConflicts joins the parts. A conflict may have a single decision, name one twice, or hold another.
func (g *generator) addStrayConflicts() {
	for range g.Between(1, 3) {
		var names []string
		if len(g.Conflicts) > 0 && g.OneIn(3) {
			names = problem.Shuffled(g.Dice, problem.Pick(g.Dice, g.Conflicts...))
		}
		for range problem.Pick(g.Dice, 1, 2, 2, 3) {
			names = append(names, problem.Pick(g.Dice, g.Decisions...).Name)
		}
		if g.OneIn(3) {
			names = append(names, names[0])
		}
		g.Conflicts = append(g.Conflicts, names)
	}
}

// addConflicts adds atoms with one conflict of any size, and perhaps small ones across it.
func (g *generator) addConflicts(room int) {
	var names []string
	prefix := "c"
	if g.ownNames {
		prefix = "take bus "
	}
	for range problem.Pick(g.Dice, min(room, 10), g.Between(2, min(room, 10))) {
		name := prefix + strconv.Itoa(len(g.Decisions)+1)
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
	from := g.newProposition()
	g.addDecision(g.disguise(from(true)).text)
	spare := room - 2
	for range g.Between(0, problem.Pick(g.Dice, 2, 2, 4, 12)) {
		to := g.newProposition()
		link := g.disguise(g.link(from, to))
		if spare > 0 && g.OneIn(4) {
			g.addDecision(link.text)
			spare--
		} else {
			g.Facts = append(g.Facts, link.text)
		}
		from = to
	}
	g.addDecision(g.disguise(from(false)).text)
}

// link returns a formula by which one proposition gives another. The conflict needs it, so
// misreading any of its connectives shows.
func (g *generator) link(from, to proposition) formula {
	a, b, other := from(true), to(true), g.atom("q"+strconv.Itoa(len(g.Facts)+100*len(g.Decisions)))(true)
	return problem.Pick(g.Dice,
		g.join(implies, a, b), g.join(implies, to(false), from(false)), g.join(or, from(false), b),
		g.join(iff, a, b), g.join(iff, b, a), g.not(g.join(and, a, to(false))), g.join(xor, a, to(false)),
		g.join(implies, a, g.join(and, b, other)), g.join(implies, a, g.join(and, other, b)), g.join(implies, g.join(or, other, a), b),
		g.join(implies, a, g.join(implies, from(true), b)), g.join(implies, a, g.not(g.join(implies, other, g.join(implies, b, from(false))))),
		g.join(or, g.join(and, b, other), from(false)), g.join(or, from(false), g.join(and, other, b)))
}

// addFormulas adds formulas over a few atoms.
func (g *generator) addFormulas(room int) {
	var atoms []proposition
	for range g.Between(2, 4) {
		atoms = append(atoms, g.newProposition())
	}
	g.addConflicting(room, g.Between(0, 3), func() formula { return problem.Pick(g.Dice, atoms...)(g.OneIn(2)) })
}

// addVariables adds formulas that compare variables with values and with one another.
func (g *generator) addVariables(room int) {
	values := problem.Pick(g.Dice, domains...)
	var variables []logic.Variable
	for range g.Between(1, 3) {
		variables = append(variables, g.newVariable(problem.Pick(g.Dice, 1, 2, 2, 2, 3, 3, 4, 5), values))
	}
	if v := variables[0]; len(v.Values) <= room && g.OneIn(3) {
		for _, value := range v.Values {
			g.addDecision(g.equation(v.Name, " != ", value).text) // which leaves it no value
		}
		return
	}
	g.addConflicting(room, g.Between(0, 1), func() formula {
		v, other := problem.Pick(g.Dice, variables...), problem.Pick(g.Dice, variables...)
		relation := problem.Pick(g.Dice, " = ", " != ")
		if other.Name != v.Name && g.OneIn(2) {
			return formula{v.Name + relation + other.Name, atom}
		}
		return g.equation(v.Name, relation, problem.Pick(g.Dice, v.Values...))
	})
}

// addNumbers adds a constraint on whole numbers, and the decisions that `assign` stands for.
func (g *generator) addNumbers(room int) {
	numbers := problem.Pick(g.Dice, []string{"1", "2", "3", "4"}, []string{"0", "-1", "1", "10"})
	var names []string
	for range 3 {
		v := g.newVariable(g.Between(2, 3), numbers)
		names = append(names, v.Name)
		var chain []string
		for _, value := range v.Values[:min(room, 2)] {
			chain = append(chain, v.Name+"="+value)
			g.Decisions = append(g.Decisions, logic.Decision{Name: v.Name + "=" + value, Formula: v.Name + ` = "` + value + `"`})
			room--
		}
		if len(chain) > 1 {
			g.Prefer = append(g.Prefer, strings.Join(chain, " < "))
		}
	}
	constraint := problem.Pick(g.Dice, "alldifferent(X, Y, Z)", "alldifferent(X, Y)", "X + Y <= Z + 1", "abs(X - Y) != 1", "X < Y or Y * Z > 2", "X + 1 = Y -> Z >= Y")
	g.Facts = append(g.Facts, strings.NewReplacer("X", names[0], "Y", names[1], "Z", names[2]).Replace(constraint))
	if g.Validate() != nil { // no values meet it
		g.Facts = g.Facts[:len(g.Facts)-1]
	}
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

// addOrder follows a hidden total order, so that it has no cycle. Its chains overlap, and
// have lists anywhere, as those do that levels stand for.
func (g *generator) addOrder() {
	order := problem.Shuffled(g.Dice, g.Decisions)
	less := problem.Pick(g.Dice, " < ", " < ", "<")
	for range problem.Pick(g.Dice, 0, 0, 1, 1, 2, 1+len(order)/2) {
		var chain strings.Builder
		places := slices.Sorted(slices.Values(g.Perm(len(order))[:min(len(order), g.Between(2, 5))]))
		cut := g.IntN(max(len(places)-1, 1))
		for k, i := range places {
			if k > 0 && k != cut+1 && g.OneIn(2) {
				chain.WriteString(", ")
			} else if k > 0 {
				chain.WriteString(less)
			}
			chain.WriteString(order[i].Name)
		}
		if len(places) > 1 {
			g.Prefer = append(g.Prefer, chain.String())
		}
	}
}
