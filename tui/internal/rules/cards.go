// Package rules teaches the rules of PBS: a card for each, the lines of the algorithm,
// and the colours and counts by which the explorer shows them.
package rules

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A Card teaches one rule.
type Card struct {
	Name, If, Then, Because string
	// Departure says where we differ from the paper's text.
	Departure string
}

var cards = [...]Card{
	engine.P1: {
		Name:    "a solution",
		If:      "Q and U are both empty.",
		Then:    "A is a preferred solution.",
		Because: "Every decision is made or conflicts with made ones, and each had its turn in an order that respects ≺.",
	},
	engine.P2: {
		Name:    "a query is refuted",
		If:      "α in Q is ≺-best in Q ∪ U, and Γ ∪ A ∪ {α} is inconsistent.",
		Then:    "α leaves Q.",
		Because: "Leaving α out needed a reason, and the made decisions now give one. Decisions worse than α may go ahead.",
	},
	engine.P3: {
		Name:    "an inconsistent decision is dropped",
		If:      "α in U is ≺-best in Q ∪ U, and Γ ∪ A ∪ {α} is inconsistent.",
		Then:    "α leaves U.",
		Because: "A only grows, so α can never be made.",
	},
	engine.P4: {
		Name:    "only unrefuted queries are best",
		If:      "every ≺-best decision of Q ∪ U is in Q and consistent with Γ ∪ A.",
		Then:    "The node is a dead end.",
		Because: "Whichever of them comes next in an order would be made, yet each was promised to stay out.",
	},
	engine.P5: {
		Name:    "make or put off",
		If:      "α in U is ≺-best in Q ∪ U and consistent with Γ ∪ A.",
		Then:    "Branch: move α to A, or move it to Q, where later decisions must refute it.",
		Because: "A preferred solution either has α or does not, so the branches miss none and share none.",
	},
	engine.P6: {
		Name:      "a query cannot be refuted",
		If:        "α is in Q, and A ∪ U − succ({α}) holds no counterargument to it.",
		Then:      "The node is a dead end.",
		Because:   "Decisions worse than α must wait for it, so they cannot refute it. If nothing else can, P4 would fail here, only later.",
		Departure: "Only live counterarguments count: those that are consistent with Γ ∪ A.",
	},
	engine.P7: {
		Name:    "a decision cannot be refuted",
		If:      "α in U is ≺-best in Q ∪ U, and A ∪ U − succ({α}) holds no counterargument to it.",
		Then:    "α moves to A, without a choice.",
		Because: "The branch that puts α in Q would fail at once by P6.",
	},
	engine.P8: {
		Name:    "a refutation excludes more",
		If:      "α is in Q, and each counterargument to it in A ∪ U − succ({α}) also excludes β in U.",
		Then:    "β moves to Q, without a choice.",
		Because: "α must be refuted, and however that happens, β cannot be made beside it.",
	},
	engine.P9: {
		Name:      "no query can be refuted first",
		If:        "Y ⊆ Q, and no member of Y has a counterargument in A ∪ U − succ(Y).",
		Then:      "The node is a dead end.",
		Because:   "One member must be refuted first, while all that is worse than any member still waits.",
		Departure: "Y is not empty. With one member the step is shown as P6.",
	},
	engine.P10: {
		Name:      "one of a set must be made",
		If:        "Y is a set of ≺-best decisions in U, and no member has a counterargument in A ∪ U − succ(Y).",
		Then:      "Branch once for each member. Branch i makes αᵢ and puts the members before it in Q.",
		Because:   "Putting all of Y in Q would fail by P9, so that branch is spared.",
		Departure: "The paper's branches put nothing in Q, and would find some solutions twice.",
	},
	engine.P11: {
		Name:      "any first refutation excludes more",
		If:        "Y ⊆ Q is not empty, and each counterargument to any member of Y in A ∪ U − succ(Y) also excludes β in U.",
		Then:      "β moves to Q, without a choice.",
		Because:   "One member is refuted first, while all that is worse than any member waits. However that happens, β cannot be made.",
		Departure: "As printed, P11 takes succ of the decisions it moves, and loses solutions. We take succ of the queries, as P9 does.",
	},
	engine.Bound: {
		Name:      "due dates and the best so far",
		If:        "A, or A with a decision from U, cannot meet Δ, the due dates and deadlines, and beat the best value so far.",
		Then:      "The node is a dead end, or that decision moves to Q.",
		Because:   "Only better solutions are wanted (Theorem 2). A bound prunes and never refutes: the query still needs a real counterargument.",
		Departure: "With fast on, a side search may set the bound, or prove that nothing beats it. That is not in the paper.",
	},
	engine.Dominance: {
		Name:      "no better than a finished state",
		If:        "a finished node had the same activities scheduled, with everything ready no later.",
		Then:      "The node is a dead end.",
		Because:   "Whatever completes this state completes that one at least as well.",
		Departure: "Not in the paper. It comes with the setting fast, and is off once you steer by hand.",
	},
	engine.Backtrack: {
		Name:    "on to an open branch",
		If:      "the node is a dead end or a solution, and some choice has a branch left.",
		Then:    "Restore the state at that choice and take the branch.",
		Because: "Once no branch is open, every wanted preferred solution has been met, each once.",
	},
	engine.Choice: {
		Name:      "make or leave out",
		If:        "α in U is consistent with Γ ∪ A.",
		Then:      "Branch: move α to A, or leave it out.",
		Because:   "A set either has α or does not. Nothing is owed for leaving it out, so the leaves are all consistent sets.",
		Departure: "This is plain backtracking, which the paper contrasts with PBS.",
	},
	engine.Conflict: {
		Name:    "an inconsistent decision is dropped",
		If:      "α is in U, and Γ ∪ A ∪ {α} is inconsistent.",
		Then:    "α leaves U.",
		Because: "A only grows, so α can never be made.",
	},
	engine.Consistent: {
		Name:    "a leaf that is only consistent",
		If:      "U is empty, and a decision that was left out would improve A.",
		Then:    "The node is a dead end.",
		Because: "That decision was left out for no reason. PBS would still have it in Q.",
	},
	engine.Maximal: {
		Name:    "a leaf that another set beats",
		If:      "U is empty and nothing can be added to A, but a consistent set Y beats it.",
		Then:    "The node is a dead end.",
		Because: "Y beats A if each decision that only A has is worse than one that only Y has.",
	},
	engine.GPreferred: {
		Name:    "a leaf that no order gives",
		If:      "U is empty and no consistent set beats A, but no total order that respects ≺ gives it.",
		Then:    "The node is a dead end.",
		Because: "A is preferred in the sense of Geffner, Pearl and Grosof. Definition 1, which is Brewka's, is stricter.",
	},
	engine.Preferred: {
		Name:    "a solution",
		If:      "U is empty, and some total order that respects ≺ gives A.",
		Then:    "A is a preferred solution.",
		Because: "That is Definition 1. Plain backtracking can only test it at a leaf.",
	},
}

// CardOf returns the card of a rule.
func CardOf(r engine.Rule) Card { return cards[r] }

// Spans returns the card as a paragraph.
func (c Card) Spans() []canvas.Span {
	spans := []canvas.Span{
		canvas.Accent.Bold().Of("If "), canvas.Plain.Of(c.If + "\n"),
		canvas.Accent.Bold().Of("Then "), canvas.Plain.Of(c.Then + "\n"),
		canvas.Accent.Bold().Of("Why "), canvas.Plain.Of(c.Because),
	}
	if c.Departure != "" {
		spans = append(spans, canvas.Muted.Of("\n"+c.Departure))
	}
	return spans
}

// Glossary explains the symbols that the cards use.
func Glossary() []canvas.Span {
	var spans []canvas.Span
	for _, entry := range [][2]string{
		{"Γ", "the constraints that always hold"},
		{"α ≺ β", "decision α is preferred to β"},
		{"A", "the decisions made"},
		{"Q", "refutation queries: decisions put off, which later ones must refute"},
		{"U", "the decisions not explored yet"},
		{"best (★)", "nothing in Q or U is preferred to it"},
		{"refuted", "inconsistent with Γ and A"},
		{"counterargument to α", "decisions that can be made together, but not with α"},
		{"succ(Y)", "the decisions in U that are worse than a member of Y"},
		{"table.1@3", "activity table.1 starts at time 3; table.1@3… is that start and all later ones"},
	} {
		spans = append(spans, canvas.Title.Of(entry[0]), canvas.Plain.Of("  "+entry[1]+"\n"))
	}
	return spans
}
