// Package panes has the parts of the explorer's screen that are the same for every
// kind of puzzle. Each shows the host's snapshot, and costs what its room holds rather
// than what the search does.
package panes
