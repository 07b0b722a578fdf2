// Cover opens weighted set covering in the explorer: keep the cheapest fire stations that
// still reach every district. Its test audits the checker.
//
//	go run ./docs/examples/cover
package main

import (
	"context"
	"log"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/tui"
)

// A decision closes a station, which is its family. Each letter is a district.
var stations = []struct {
	name, reaches string
	cost          int
}{{"north", "ab", 3}, {"mill", "bcd", 4}, {"park", "ace", 4}, {"dock", "de", 3}, {"hill", "ef", 2}, {"gate", "cf", 3}, {"pier", "d", 4}}

// left returns the stations that reach a district, or with "" all, and are not closed.
func left(district string, closed []engine.Decision) (open []engine.Decision) {
	for i, s := range stations {
		if d := (engine.Decision{Family: engine.Family(i)}); strings.Contains(s.reaches, district) && !slices.Contains(closed, d) {
			open = append(open, d)
		}
	}
	return open
}

func consistent(closed []engine.Decision) bool {
	return !slices.ContainsFunc(strings.Split("abcdef", ""), func(district string) bool { return left(district, closed) == nil })
}

var problem = explicit.Problem{
	Decisions: left("", nil),
	Theory:    explicit.TheoryFunc(consistent),
	Name:      func(s engine.Span) string { return "close " + stations[s.Family].name },
	// Close a station before a cheaper one that reaches all that it does. That keeps the
	// optimum. "The dearest first" would not: it is the greedy algorithm.
	Better: func(a, b engine.Decision) bool {
		x, y := stations[a.Family], stations[b.Family]
		return x.cost > y.cost && strings.Trim(x.reaches, y.reaches) == ""
	},
	// At best, all that is still open to choice is closed.
	Objective: &explicit.Objective{Cost: func(made, open []engine.Decision) (cost int) {
		for _, d := range left("", slices.Concat(made, open)) {
			cost += stations[d.Family].cost
		}
		return cost
	}},
}

// check looks for a district whose other stations can all be closed first.
func check(_ context.Context, q engine.Question) (engine.Answer, error) {
	for _, district := range strings.Split(stations[q.Decision.Family].reaches, "") {
		others := left(district, append(slices.Clip(q.Made), q.Decision))
		outside := func(d engine.Decision) bool { return !slices.Contains(q.Pool, d.Span()) }
		if !slices.ContainsFunc(others, outside) && consistent(slices.Concat(q.Made, others)) {
			return engine.Answer{Possible: true, Why: "district " + district + " may need it", Counterargument: others}, nil
		}
	}
	return engine.Answer{}, nil
}

func main() {
	if err := tui.Explore(context.Background(), problem, engine.CheckerFunc(check), tui.Options{Puzzle: "fire stations"}); err != nil {
		log.Fatal(err)
	}
}
