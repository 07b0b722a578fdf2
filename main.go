// Pbsviz shows Preference-based Search step by step in the terminal.
//
// Run it without arguments to pick a puzzle, or see pbsviz --help.
package main

import (
	"os"

	"github.com/pbsviz/pbsviz/tui/cli"
)

func main() { os.Exit(cli.Main()) }
