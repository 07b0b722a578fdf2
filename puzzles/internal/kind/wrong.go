// Package wrong holds counterargument checkers with plausible mistakes, for
// teaching. Each one loses solutions, on logic puzzles and on schedules.
package wrong

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
)

// A Mistake is what a checker gets wrong.
type Mistake uint8

// The mistakes.
const (
	// OffByOne stops one short: of the decision's end, or of the end of the pool.
	OffByOne Mistake = iota
	// Pairwise looks for counterarguments of a single decision only.
	Pairwise
	// Myopic looks only at what could be made right now.
	Myopic
)

// Checker returns the checker with this mistake, for a valid puzzle.
func (m Mistake) Checker(p *puzzles.Puzzle) (engine.Checker, error) {
	if p.Logic == nil {
		return m.forSchedule(p.Schedule), nil
	}
	space, err := logic.NewSpace(p.Logic)
	if err != nil {
		return nil, err
	}
	return m.forLogic(space), nil
}
