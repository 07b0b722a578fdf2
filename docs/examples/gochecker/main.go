// Gochecker is a sound counterargument checker for schedules, as a program:
//
//	go build ./docs/examples/gochecker
//	pbsviz audit --random 100 --checker exec:./gochecker
package main

import (
	"encoding/json"
	"log"
	"os"
	"slices"
)

// An entry is a decision, with an end, or a range of the pool, with a first start.
type entry struct {
	Activity, Machine string
	End, From         int
}

type puzzle struct {
	Activities map[string]struct{ Uses map[string]int }
}

func (p puzzle) holds(e entry, resource string) bool {
	return resource != "" && (e.Machine == resource || p.Activities[e.Activity].Uses[resource] > 0)
}

func (p puzzle) share(a, b entry) bool {
	for resource := range p.Activities[a.Activity].Uses {
		if p.holds(b, resource) {
			return true
		}
	}
	return p.holds(b, a.Machine)
}

func main() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var first struct{ Puzzle puzzle }
	must(in.Decode(&first))
	for in.More() {
		var q struct {
			Decision entry
			Pool     []entry
		}
		must(in.Decode(&q))
		possible := slices.ContainsFunc(q.Pool, func(rival entry) bool {
			return first.Puzzle.share(q.Decision, rival) && rival.From < q.Decision.End
		})
		must(out.Encode(map[string]bool{"possible": possible}))
	}
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
