package logic

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

func (c *program) preferences() error {
	stated := map[[2]int]int{} // the first entry that states a pair
	pairs := 0
	for i, chain := range c.source.Prefer {
		links, err := c.chain(chain)
		if err != nil {
			return fault(Prefer, i, "in %s: %v", quote(chain), err)
		}
		for k := 1; k < len(links); k++ {
			pairs += len(links[k-1]) * len(links[k])
			if pairs > MaxDecisions*MaxDecisions {
				return fault(Prefer, i, "the preferences state more than %d pairs", MaxDecisions*MaxDecisions)
			}
			for _, a := range links[k-1] {
				for _, b := range links[k] {
					if _, seen := stated[[2]int{a, b}]; !seen {
						stated[[2]int{a, b}], c.better = i, append(c.better, [2]int{a, b})
					}
				}
			}
		}
	}
	cycle := findCycle(len(c.names), c.better)
	if cycle == nil {
		return nil
	}
	last, names := 0, []string{quote(c.names[cycle[0]])}
	for k := 1; k < len(cycle); k++ {
		last, names = max(last, stated[[2]int{cycle[k-1], cycle[k]}]), append(names, quote(c.names[cycle[k]]))
	}
	return fault(Prefer, last, "the preferences form a cycle: %s", strings.ReplaceAll(strings.Join(names, " < "), `"`, ""))
}

// chain reads "a < b, c < d" as the decisions of each link.
func (c *program) chain(text string) ([][]int, error) {
	// The < of a name such as "p <-> q" separates nothing.
	parts := strings.Split(strings.NewReplacer("<->", "<->", "<", "\x00", "≺", "\x00").Replace(text), "\x00")
	if len(parts) < 2 {
		return nil, errors.New(`write a preference as "better < worse"`)
	}
	links := make([][]int, len(parts))
	for k, part := range parts {
		link, err := c.link(part)
		if err != nil {
			return nil, err
		}
		links[k] = link
	}
	return links, nil
}

// link reads "b, c". A name may hold commas itself, as likes(ann,bob) does.
func (c *program) link(text string) ([]int, error) {
	if whole := c.called(text); whole != nil {
		return whole, nil
	}
	const mostCommas = 8
	var link []int
	for rest := strings.Split(text, ","); len(rest) > 0; {
		first := strings.TrimSpace(rest[0])
		found := c.called(first)
		n := 1
		for found == nil && n < min(len(rest), mostCommas+1) {
			n++
			found = c.called(strings.Join(rest[:n], ","))
		}
		switch {
		case found != nil:
			link = append(link, slices.DeleteFunc(found, func(d int) bool { return slices.Contains(link, d) })...)
		case first == "":
			return nil, errors.New("a decision's name is missing")
		case c.isVariable(first):
			return nil, fmt.Errorf("the variable %s has no decisions; list it under assign", quote(first))
		default:
			return nil, unknown("decision", first, slices.Concat(c.names, c.variableNames()))
		}
		rest = rest[n:]
	}
	return link, nil
}

// called returns the decision of a name, or else those that assign the variable of that name.
func (c *program) called(name string) (decisions []int) {
	name = strings.TrimSpace(name)
	if d, ok := c.index[name]; ok {
		return []int{d}
	}
	for _, value := range c.domains[name].values {
		if d, ok := c.index[assignment(name, value)]; ok {
			decisions = append(decisions, d)
		}
	}
	return decisions
}

// findCycle returns a cycle among the pairs, with its first element repeated at the
// end, or nil if there is none.
func findCycle(n int, pairs [][2]int) []int {
	next := successors(n, pairs)
	var path []int
	onPath, done := make([]bool, n), make([]bool, n)
	var visit func(int) []int
	visit = func(a int) []int {
		if onPath[a] {
			return append(path[slices.Index(path, a):], a)
		}
		if done[a] {
			return nil
		}
		path, onPath[a] = append(path, a), true
		for _, b := range next[a] {
			if cycle := visit(b); cycle != nil {
				return cycle
			}
		}
		path = path[:len(path)-1]
		onPath[a] = false
		done[a] = true
		return nil
	}
	for a := range n {
		if cycle := visit(a); cycle != nil {
			return cycle
		}
	}
	return nil
}

func successors(n int, pairs [][2]int) [][]int {
	next := make([][]int, n)
	for _, p := range pairs {
		next[p[0]] = append(next[p[0]], p[1])
	}
	return next
}
