package explorer

import (
	"strings"
	"testing"
)

func openTable(t *testing.T, text string) user {
	t.Helper()
	return openWith(t, 80, 24, setup{Puzzle: "-", Stdin: strings.NewReader(text)})
}

func TestColumnsAreGuessedShownAndOpened(t *testing.T) {
	u := openTable(t, "Nr,Tehtävä,Kesto,Edeltäjät\n1,kaivuu,3,\n2,valu,2,1\n")
	u.sees("duration (guess)", "kaivuu", "It would be read as 2 activities", "valu: {duration: 2, after: [kaivuu]}", "--column 'Kesto=duration'")
	u.press("down right").sees(`No column is headed "duration"`)
	u.press("enter").sees("cannot be read")
	u.press("space").hit("durat").press("enter").sees("It would be read as")
	u.press("enter")
	if p := u.Snapshot().Puzzle; p == nil || len(p.Schedule.Activities[1].After) != 1 || u.top() != nil {
		t.Fatalf("the puzzle is not open:\n%s", u.screen())
	}
}

func TestAColumnWithNoGuessHoldsTheFileBack(t *testing.T) {
	u := openTable(t, "Task,Duration,After,Crew\na,3,,2\nb,2,,1\n")
	u.sees("Still without a role: Crew").press("up enter").sees("still needs a role")
	u.press("space").hit("demand").press("enter +").sees("demand:3", "resources: {Crew: 3}")
}

func TestOneAnswerShowsInTheColumnsThatFollowIt(t *testing.T) {
	u := openTable(t, "Job,M1,M2\na,4,7\nb,,2\n")
	u.sees("needs only one").press("right right").sees("a: [{M1: 4, M2: 7}]")
	if strings.Count(u.screen(), "  alternative  ") != 2 {
		t.Errorf("both machines must be alternatives:\n%s", u.screen())
	}
}

func TestAnAnswerMayLeadToAnotherQuestion(t *testing.T) {
	u := openTable(t, "saw,2\njob,machine,time,qty\na,saw,3,2\n")
	u.press("right").sees("Still without a role: row 1").press("enter right").sees("a: [{saw: 6}]")
}

func TestTimesAloneAskForTheKindOfShop(t *testing.T) {
	u := openTable(t, "2 3\n41 17 30\n26 52 11\n")
	u.sees("flowshop", "openshop").press("down enter")
	if p := u.Snapshot().Puzzle; p == nil || len(p.Schedule.Resources) != 5 {
		t.Fatalf("the open shop is not open:\n%s", u.screen())
	}
}
