// Package kind is what the explorer, the commands and the exports ask of a kind of
// puzzle. Each kind answers in a package of its own, and package registry finds it.
package kind

// A Kind shows the puzzles of one kind.
type Kind interface {
	Reporter
	Exporter
}
