package cli

import (
	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
)

// An assumptionFlag adds to a list that its sister flags share, which so keeps their order.
type assumptionFlag struct {
	verb puzzles.Verb
	all  *[]puzzles.Assumption
}

func (assumptionFlag) String() string { return "" }

func (assumptionFlag) Type() string { return "stringArray" }

func (f assumptionFlag) Set(text string) error {
	*f.all = append(*f.all, puzzles.Assumption{Verb: f.verb, Text: text})
	return nil
}

func addWhatIfFlags(cmd *cobra.Command) {
	all := new([]puzzles.Assumption)
	add := func(verb puzzles.Verb, usage string) {
		cmd.Flags().Var(assumptionFlag{verb, all}, string(verb), usage+"; may be repeated")
		completeFlag(cmd, string(verb))
	}
	add(puzzles.VerbAssume, "add `TEXT` to the puzzle: a fact, or a phrase such as 'saw down 4 to 8'")
	add(puzzles.VerbPrefer, "add a `CHAIN` of preferences, such as 'dove < hawk'")
	add(puzzles.VerbRetract, "remove the fact, chain, decision or job of this `NAME`")
	cmd.Flags().String("plan", "", "start from the plan in `FILE`; with --assume 'now 12', what it has begun stays")
}

func givenAssumptions(cmd *cobra.Command) []puzzles.Assumption {
	return *cmd.Flag(string(puzzles.VerbAssume)).Value.(assumptionFlag).all
}
