package cli

import "github.com/spf13/cobra"

func (a *app) exploreCommand() *cobra.Command {
	return &cobra.Command{Use: "pbsviz [PUZZLE]", Short: "Preference-based Search, step by step"}
}
