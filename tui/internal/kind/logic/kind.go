// Package logic shows logic puzzles.
package logic

// Kind shows logic puzzles.
type Kind struct{}
