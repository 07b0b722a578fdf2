// Package mute keeps Bubble Tea from asking the terminal for its background
// colour before main, which stalls for five seconds if the terminal stays silent.
//
// Bubble Tea does not ask under tmux, so TERM has that prefix from this package's
// initialization until that of package terminal. It must import nothing but os:
// that is what makes Go initialize it before Bubble Tea.
package mute

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "tmux-"+term) }

// Restore gives the program, and the programs it starts, the user's TERM back.
func Restore() {
	if wasSet {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
