// Gochecker is a sound counterargument checker for schedules, as a program:
//
//	go build ./docs/examples/gochecker
//	pbsviz audit --random 100 --checker exec:./gochecker
package main

import (
	"encoding/json"
	"log"
	"os"
)

// An entry is a decision, with a start and an end, or a range of the pool, with a first start.
type entry struct {
	Activity, Machine string
	Start, End, From  int
}

type question struct {
	Decision   entry
	Made, Pool []entry
}

type puzzle struct {
	Resources  map[string]int
	Activities map[string]struct{ Uses map[string]int }
}

// amount is what an entry holds of a resource while it runs.
func (p puzzle) amount(e entry, resource string) int {
	if e.Machine == resource {
		return p.Activities[e.Activity].Uses[resource] + 1
	}
	return p.Activities[e.Activity].Uses[resource]
}

// mayRunShort reports whether all rivals at once, with what is made, leave the decision too little.
func (p puzzle) mayRunShort(q question, resource string) bool {
	own, taken, wanted := p.amount(q.Decision, resource), 0, 0
	for _, e := range q.Made {
		if e.Start < q.Decision.End && e.End > q.Decision.Start {
			taken += p.amount(e, resource)
		}
	}
	for _, e := range q.Pool {
		if e.From < q.Decision.End {
			wanted += p.amount(e, resource)
		}
	}
	return own > 0 && wanted > 0 && own+taken+wanted > p.Resources[resource]
}

func main() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var first struct{ Puzzle puzzle }
	must(in.Decode(&first))
	for in.More() {
		var q question
		must(in.Decode(&q))
		possible := false
		for resource := range first.Puzzle.Resources {
			possible = possible || first.Puzzle.mayRunShort(q, resource)
		}
		must(out.Encode(map[string]bool{"possible": possible}))
	}
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
