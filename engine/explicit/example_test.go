package explicit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

// A new problem takes a list of decisions, the preferences and a consistency
// test. Here a rucksack holds 6 kg, and water comes before all else.
func Example() {
	const tent, water, stove, book = 0, 1, 2, 3
	names := []string{"tent", "water", "stove", "book"}
	kg := []int{4, 2, 2, 1}

	space, err := explicit.New(explicit.Problem{
		Decisions: []engine.Decision{{Family: tent}, {Family: water}, {Family: stove}, {Family: book}},
		Better:    func(a, b engine.Decision) bool { return a.Family == water && b.Family != water },
		Theory: explicit.TheoryFunc(func(packed []engine.Decision) bool {
			total := 0
			for _, d := range packed {
				total += kg[d.Family]
			}
			return total <= 6
		}),
		Name: func(s engine.Span) string { return names[s.Family] },
	})
	if err != nil {
		log.Fatal(err)
	}

	search := engine.New(space, engine.Options{Rules: engine.Full, All: true})
	for !search.Done() {
		step, err := search.Step(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v: %s\n", step.Rule, step.Why)
	}
	// Output:
	// P7: water is a best decision, and to refute it would take worse decisions (tent and stove). It is made without a choice.
	// P5: tent is a best decision, but stove could refute it. A choice: make it now, and try refuting it later.
	// P3: stove is next in line but conflicts with water and tent, already made. It is dropped.
	// P3: book is next in line but conflicts with water and tent, already made. It is dropped.
	// P1: Q and U are empty, and all that was left out has been refuted. A preferred solution: water and tent.
	// backtrack: Back to the choice on tent. This time it goes to Q and has to be refuted; stove could do that.
	// P7: stove is a best decision, and nothing that can still be made refutes it. It is made without a choice.
	// P2: tent conflicts with water and stove, already made. That is the refutation it was waiting for, so it leaves Q.
	// P7: book is a best decision, and nothing that can still be made refutes it. It is made without a choice.
	// P1: Q and U are empty, and all that was left out has been refuted. A preferred solution: water, stove and book.
}
