package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// completeFlag makes the shell offer a flag's values.
func completeFlag(cmd *cobra.Command, name string, values ...string) {
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// completePuzzle offers the built-in puzzles. Shells turn to files only when
// nothing is offered, so the files that match come along.
func completePuzzle(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var offers []cobra.Completion
	for _, p := range puzzles.Builtins() {
		if strings.HasPrefix(p.Name, typed) {
			offers = append(offers, cobra.CompletionWithDesc(p.Name, p.Title))
		}
	}
	if len(offers) > 0 {
		entries, _ := os.ReadDir(".") // without them there are just fewer offers
		for _, entry := range entries {
			if name := entry.Name(); strings.HasPrefix(name, typed) && name[0] != '.' {
				offers = append(offers, name)
			}
		}
	}
	return offers, cobra.ShellCompDirectiveDefault
}

// completeInstance offers the instances of the file named so far.
func completeInstance(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var offers []cobra.Completion
	if len(args) == 1 {
		_, err := puzzles.Load(args[0], puzzles.Options{})
		if many, ok := errors.AsType[*puzzles.ManyError](err); ok {
			for _, instance := range many.Instances {
				offers = append(offers, cobra.CompletionWithDesc(instance.Name, instance.Size))
			}
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}

// completeRules extends a list such as "P9,".
func completeRules(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	listed := typed[:strings.LastIndex(typed, ",")+1]
	var offers []cobra.Completion
	for r := engine.P6; r <= engine.P11; r++ {
		if !slices.Contains(strings.Split(listed, ","), r.String()) {
			offers = append(offers, cobra.CompletionWithDesc(listed+r.String(), r.Summary()))
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}
