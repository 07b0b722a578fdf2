package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
)

// addLookFlags gives --ascii and --theme to every command, so that a shell alias
// can always pass them. Only the explorer asks the terminal for its background.
func (a *app) addLookFlags(root *cobra.Command) {
	ascii := root.PersistentFlags().Bool("ascii", false, "draw with ASCII characters only")
	theme := root.PersistentFlags().String("theme", "", "colours for a `dark|light` background")
	completeFlag(root, "theme", "dark", "light")
	root.PersistentPreRunE = func(*cobra.Command, []string) error {
		if *theme != "" && *theme != "dark" && *theme != "light" {
			return fmt.Errorf("--theme %q: want dark or light", *theme)
		}
		a.theme = canvas.NewTheme(canvas.Look{Profile: terminal.Profile(os.Stdout), Light: *theme == "light", ASCII: *ascii})
		return nil
	}
}
