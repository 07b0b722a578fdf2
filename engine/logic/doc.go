// Package logic runs preference-based search on propositional puzzles: defaults
// with priorities, diagnosis, configuration.
//
// A [Problem] lists facts (Γ), named decisions and preferences as text, and
// [NewSpace] makes it an [engine.Space]. Decision i of the problem is
// engine.Decision{Family: i}.
//
// # Formulas
//
// From the tightest connective to the loosest:
//
//	x = v, x != v   a variable against one of its values, or another variable
//	a + 1 <= b      whole numbers, with + - * abs and < <= > >= = !=
//	alldifferent(a, b, c)
//	not             also ! ~ ¬
//	and             also & ∧
//	or              also | ∨
//	xor             also ⊕; a plain name wherever it is not between two operands
//	->              also → ; groups to the right
//	<->             also ↔
//
// An atom is a name such as wet, part-2 or flies(tweety), or any text in double
// quotes. The constants are true and false.
//
// # What follows
//
// [Problem.Conclusions] and [Problem.Why] say what the preferred solutions entail,
// without listing them.
//
// # The checker
//
// The space's counterargument checker is exact and returns a minimal
// counterargument. Where the puzzle's minimal conflicts or maximal consistent sets are
// cheap to list, it looks its answers up. Otherwise it has a budget of work, the same on every machine, past which
// it answers "possible" and sets [engine.Answer.Undecided]. Single consistency
// tests have no budget, so hard formulas make a slow puzzle. A search still stops when
// its context ends, and so do [Problem.ValidateContext] and [engine.Within].
package logic
