// Package logic runs preference-based search on propositional puzzles.
package logic
