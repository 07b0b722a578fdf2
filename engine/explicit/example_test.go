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
	// P7: Nothing that may come before water refutes it: tent and stove together would, but tent is worse. So water is made without a choice.
	// P5: tent is a best decision, but stove (together with water in A) could refute it. So there is a choice: this branch makes it, and the other puts it off.
	// P3: stove conflicts with water and tent together, which are made. So it is dropped.
	// P3: book conflicts with water and tent together, which are made. So it is dropped.
	// P1: Q and U are empty, so A is a preferred solution: water and tent.
	// backtrack: This time tent is put off, so what is made later must refute it. stove (together with water in A) could do that.
	// P7: Nothing that can still be made refutes stove. So it is made without a choice.
	// P2: tent conflicts with water and stove together, which are made. So it is refuted, and leaves Q.
	// P7: Nothing that can still be made refutes book. So it is made without a choice.
	// P1: Q and U are empty, so A is a preferred solution: water, stove and book.
}
