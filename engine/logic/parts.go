package logic

import (
	"slices"

	"github.com/bits-and-blooms/bitset"
)

// A partition joins variables into classes.
type partition []int

func (p partition) find(lit int) int {
	v := max(lit, -lit)
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

func (p partition) join(a, b int) { p[p.find(a)] = p.find(b) }

// simplified returns the clauses as unit propagation leaves them, and their variables by
// what the clauses link. So an atom that the facts settle links nothing. No decision may
// be assumed.
func (t *theory) simplified() ([][]int, partition) {
	var clauses [][]int
	for _, lit := range t.trail {
		clauses = append(clauses, []int{lit})
	}
	for _, clause := range t.clauses {
		if !slices.ContainsFunc(clause, func(lit int) bool { return t.valueOf(lit) == isTrue }) {
			clauses = append(clauses, slices.DeleteFunc(slices.Clone(clause), func(lit int) bool { return t.valueOf(lit) == isFalse }))
		}
	}
	linked := make(partition, t.vars+1)
	for v := range linked {
		linked[v] = v
	}
	for _, clause := range clauses {
		for _, lit := range clause[1:] {
			linked.join(lit, clause[0])
		}
	}
	return clauses, linked
}

// Parts returns the decisions by what the clauses link, for package explicit.
func (t *theory) Parts() (all [][]int) {
	t.assume(nil)
	_, linked := t.simplified()
	index := map[int]int{}
	for d := range t.names {
		root := linked.find(d + 1)
		if _, ok := index[root]; !ok {
			index[root], all = len(all), append(all, nil)
		}
		all[index[root]] = append(all[index[root]], d)
	}
	return all
}

// A part is some decisions that share no clause and no preference with the others. The
// preferred solutions of a puzzle are all combinations of those of its parts. A part
// numbers its variables anew, and as in a program its decisions come first.
type part struct {
	vars      int
	clauses   [][]int
	values    []int            // the literals of x = v
	decisions []int            // their indices in the program
	worse     []*bitset.BitSet // than each decision
}

// parts are those of a program.
type parts struct {
	all   []*part
	of    []*part // by variable
	local []int   // the number of each variable in its part
}

func (c *program) split() parts {
	t := newTheory(c)
	for _, lit := range c.findTwins().spare {
		t.propagate(-lit)
	}
	clauses, linked := t.simplified()
	for _, pair := range c.better {
		linked.join(pair[0]+1, pair[1]+1)
	}
	s := parts{of: make([]*part, c.vars+1), local: make([]int, c.vars+1)}
	for v := 1; v <= c.vars; v++ {
		root := linked.find(v)
		if s.of[root] == nil {
			s.of[root] = &part{}
			s.all = append(s.all, s.of[root])
		}
		p := s.of[root]
		p.vars++
		s.of[v], s.local[v] = p, p.vars
		if v <= len(c.names) {
			p.decisions = append(p.decisions, v-1)
		}
	}
	for _, clause := range clauses {
		var p *part
		for i, lit := range clause {
			p, clause[i] = s.locate(lit)
		}
		p.clauses = append(p.clauses, clause)
	}
	for _, d := range c.domains {
		for _, lit := range d.lits {
			p, local := s.locate(lit)
			p.values = append(p.values, local)
		}
	}
	s.closeOrder(len(c.names), c.better)
	return s
}

// locate returns the part of a literal, and its number there.
func (s parts) locate(lit int) (*part, int) {
	v := max(lit, -lit)
	return s.of[v], signed(s.local[v], lit < 0)
}

// closeOrder gives each part the transitive closure of its preferences.
func (s parts) closeOrder(n int, pairs [][2]int) {
	next := successors(n, pairs)
	worse := make([]*bitset.BitSet, n)
	var visit func(int) *bitset.BitSet
	visit = func(a int) *bitset.BitSet {
		if worse[a] == nil {
			worse[a] = bitset.New(uint(len(s.of[a+1].decisions)))
			for _, b := range next[a] {
				worse[a].Set(uint(s.local[b+1] - 1)).InPlaceUnion(visit(b))
			}
		}
		return worse[a]
	}
	for d := range n {
		s.of[d+1].worse = append(s.of[d+1].worse, visit(d))
	}
}
