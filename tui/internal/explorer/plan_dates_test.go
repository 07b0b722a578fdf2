package explorer

import "testing"

const urgentInHours = `kind: schedule
unit: h
activities:
  short: {machines: {saw: 1}}
  long: {machines: {saw: 3}, due: 3}
`

func TestTheRulesHaveTheClocksUnit(t *testing.T) {
	open(t, 80, 24, puzzleFile(t, "hours.yaml", urgentInHours)).press("r enter s").sees("optimum 4h 7h 0h 0h 0", "spt ! 4h 5h 1h 1h 1")
}

func TestAnOrderThatMissesADueDateHasNoLeaf(t *testing.T) {
	open(t, 80, 24, puzzleFile(t, "hours.yaml", urgentInHours)).press("D enter").sees("It has no leaf: long ends too late")
}
