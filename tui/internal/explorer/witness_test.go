//go:build unix

package explorer

import "testing"

func shellChecker(cases string) string {
	return "checker=exec:read puzzle; while read q; do case $q in " + cases + ` *) echo '{"possible": true}';; esac; done`
}

func TestAnAuditedSearchAsksForNoAudit(t *testing.T) {
	path := puzzleFile(t, "two.yaml", twoRivals)
	open(t, 200, 40, path, shellChecker("")).press("A r").sees("optimal").misses("rests on").misses("not audited")
	open(t, 200, 40, path, shellChecker("")).press("l A r").sees("optimal", "not audited").misses("rests on")
}

func TestAWitnessStandsBesideTheExactOne(t *testing.T) {
	path := puzzleFile(t, "three.yaml", "{decisions: [a, b, c], conflicts: [[a, b]]}")
	naming := func(names string) string {
		return shellChecker(`*'"decision":"a"'*) echo '{"possible": true, "counterargument": [` + names + `]}';;`)
	}
	open(t, 140, 40, path, naming(`"c"`), "algorithm=pbs2").press("A r").
		sees("step 1 ", "wrong witness", "it names c", "but a can be made together with c", "exact says b could refute it").misses("unsound")
	open(t, 140, 40, path, naming(`"b", "z"`), "algorithm=pbs2").press("A r").sees(`"z" is no decision`)
	open(t, 140, 40, path, naming(`"b"`), "algorithm=pbs2").press("A l C").sees("it names b", "a and b exclude one another, with or without c").misses("wrong witness")
}

// The program says "none" to every question of P6 that has a bound.
func TestLeaningOnTheBoundIsJudgedByWhatIsLost(t *testing.T) {
	leaning := shellChecker(`*'"P6"'*'"bound"'*) echo '{"possible": false}';;`)
	const sameEitherWay = "jobs: {a: [{saw: 1}], b: [{saw: 1}], c: [{saw: 1}]}"
	open(t, 200, 40, puzzleFile(t, "even.yaml", sameEitherWay), leaning, "algorithm=pbs2", "bound=path").press("A r").sees("optimal").misses("Fault")
	const betterLater = "jobs: {a: [{saw: 1}], b: [{saw: 1}, {drill: 5}]}"
	open(t, 200, 40, puzzleFile(t, "uneven.yaml", betterLater), leaning, "algorithm=pbs2", "bound=path").press("A r").sees("Fault", "audit: unsound")
}

func TestTheCallsInFullTakeThePanesPlace(t *testing.T) {
	const pane, page = "╭ Checker calls", "Checker calls at step 1"
	u := open(t, 80, 24, puzzleFile(t, "two.yaml", twoRivals), shellChecker("")).press("A l").sees(pane)
	u.press("C").sees(page).misses(pane)
	u.press("esc").sees(pane, "possible").misses(page)
	u.press("C X").sees("Restarted", pane, "possible").misses(page)
}
