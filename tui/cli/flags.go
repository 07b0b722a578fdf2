package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/document"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// addInputFlags adds the flags that [app.load] reads.
func addInputFlags(cmd *cobra.Command) {
	formats := lists.Map(puzzles.Formats(), func(f puzzles.Format) string { return f.Name })
	cmd.Flags().String("format", "", "read the file as `NAME`: "+strings.Join(formats, ", "))
	cmd.Flags().String("instance", "", "pick `NAME_OR_NUMBER` from a file of many instances")
	cmd.Flags().StringArray("column", nil, "say what a column, sheet or key holds, as `HEADING=ROLE`; ignore is a role; may be repeated")
	cmd.Flags().String("encoding", "", "read a text that is no Unicode in the code page `NAME`, such as windows-1250")
	objectives := lists.Map(model.Objectives(), model.Objective.String)
	cmd.Flags().String("objective", "", "minimize `NAME` in place of the file's objective: "+strings.Join(objectives, ", "))
	cmd.Flags().String("unit", "", "the `UNIT` of a schedule's times: min, h or d")
	cmd.Flags().String("start", "", "the `DATE` and time at which a schedule begins, such as '2027-01-04 08:00'")
	cmd.Flags().StringArray("hours", nil, "work only in `PERIODS` such as 'Mon-Fri 08:00-12:00 12:30-16:30'; may be repeated")
	cmd.Flags().String("dates", "", "read a table's 05/03/2027 in the `ORDER` day-first or month-first")
	addWhatIfFlags(cmd)
	completeFlag(cmd, "unit", "min", "h", "d")
	completeFlag(cmd, "start")
	completeFlag(cmd, "hours")
	completeFlag(cmd, "dates", "day-first", "month-first")
	completeFlag(cmd, "objective", objectives...)
	completeFlag(cmd, "format", formats...)
	cmd.ValidArgsFunction = completePuzzle
	_ = cmd.RegisterFlagCompletionFunc("instance", completeInstance)
}

// addSearchFlags adds a flag for each of the settings but those left out.
func addSearchFlags(cmd *cobra.Command, defaults puzzles.Settings, leaveOut ...string) {
	text := func(name, usage string, values ...string) {
		if !slices.Contains(leaveOut, name) {
			cmd.Flags().String(name, "", usage)
			completeFlag(cmd, name, values...)
		}
	}
	toggle := func(name string, on bool, usage string) {
		if !slices.Contains(leaveOut, name) {
			cmd.Flags().Bool(name, on, usage)
		}
	}
	bounds, selections := lists.Strings(scheduling.Bounds()), lists.Strings(scheduling.Selections())
	checkers := lists.Map(solver.Checkers(), func(c solver.BuiltinChecker) string { return c.Name })
	toggle("all", defaults.All, "every preferred solution, with no bound on the objective")
	text("algorithm", "`NAME` of the rules: pbs1 (P1-P5), pbs2 (P1-P7), full (P1-P11, default) or plain (ordinary backtracking)",
		append(puzzles.Algorithms(), puzzles.AlgorithmPlain)...)
	if !slices.Contains(leaveOut, "without") {
		cmd.Flags().StringSlice("without", nil, "turn off `RULES` among P6-P11, such as P9,P10")
		_ = cmd.RegisterFlagCompletionFunc("without", completeRules)
	}
	text("bound", "`NAME` of the bound test: "+strings.Join(bounds, ", "), bounds...)
	text("select", "`NAME` of the heuristic that picks a best decision: "+strings.Join(selections, ", "), selections...)
	toggle("fast", defaults.Fast, "add what the paper lacks: side searches, dominance, a stronger bound test")
	toggle("tree-only", defaults.TreeOnly, "with --fast, leave the whole proof to the tree")
	toggle("lds", defaults.LDS, "limited discrepancy search instead of depth first")
	text("checker", "`NAME` of a counterargument checker ("+strings.Join(checkers, ", ")+"), or 'exec:COMMAND' for a program", checkers...)
	text("time-limit", "stop after `DURATION`, such as 10s, and report the best so far", "1s", "10s", "1m")
}

// givenSettings returns the search flags on the command line, checked.
func givenSettings(cmd *cobra.Command) ([]puzzles.Setting, error) {
	var given []puzzles.Setting
	for _, name := range puzzles.SettingNames() {
		if !cmd.Flags().Changed(name) {
			continue
		}
		value := cmd.Flags().Lookup(name).Value.String()
		if list, err := cmd.Flags().GetStringSlice(name); err == nil {
			value = strings.Join(list, ",")
		}
		if err := new(puzzles.Settings).Set(name, value); err != nil {
			return nil, fmt.Errorf("--%w", err)
		}
		given = append(given, puzzles.Setting{Name: name, Value: value})
	}
	return given, nil
}

// settingsFor lays a puzzle's own settings over the defaults, and the flags given
// over those.
func settingsFor(cmd *cobra.Command, defaults puzzles.Settings, own []puzzles.Setting) (puzzles.Settings, error) {
	given, err := givenSettings(cmd)
	if err != nil {
		return defaults, err
	}
	return document.Settings(defaults, own, given)
}
