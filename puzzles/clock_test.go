package puzzles_test

import "testing"

// In this week a day has 8 hours, and Monday 1 March 2027 is the first.
const (
	weekFlags = "- --start 2027-03-01 08:00 --hours Mon-Fri 08:00-12:00 12:30-16:30"
	weekKeys  = "unit: h / start: 2027-03-01 08:00 / hours: [Mon-Fri 08:00-12:00, Mon-Fri 12:30-16:30] / "
	dueTable  = "Job;Machine;Duration (h);Due / "
)

func TestAFileTakesTimesByTheClock(t *testing.T) {
	checkSamples(t, []sample{
		{"dates", "-", weekKeys + "jobs: {a: {steps: [{saw: 3}], release: 2027-03-02, due: 2027-03-05}}", "a.1 saw:3 @8 ..40"},
		{"times of day", "-", weekKeys + "jobs: {a: {steps: [{saw: 1:30}, {saw: 1d}], due: Tue 09:30}}", "a.1 saw:1.5; a.2 saw:8 ..9.5"},
		{"late already", "-", weekKeys + "jobs: {a: {steps: [{saw: 3}], release: 1 Feb, due: 25 Feb}}", "a.1 saw:3 ..-8"},
		{"a break in the past", "-", weekKeys + "resources: {saw: {breaks: [{from: 1 Feb, to: 2 Feb}]}} / jobs: {a: [{saw: 3}]}", "a.1 saw:3 warning: left out"},
		{"a third of an hour", "-", weekKeys + "jobs: {a: {steps: [{saw: 3}], due: 08:20}}", "error: line 4 … exactly in h"},
		{"no start", "-", "jobs: {a: {steps: [{saw: 3}], due: 2027-03-05}}", "error: line 1 … start: 2027"},
		{"no unit", "-", "jobs: {a: [{saw: 3}]} / start: 2027-03-01", "error: line 2 … need a unit"},
		{"bad hours", "-", "unit: h / start: 2027-03-01 / hours: [Mon-Fri 8] / jobs: {a: [{saw: 3}]}", "error: line 3 … not understood"},
		{"another start", "- --start 2027-03-04", weekKeys + "jobs: {a: {steps: [{saw: 3}], due: 2027-03-05}}", "a.1 saw:3 ..16"},
		{"another unit", "- --unit min", weekKeys + "jobs: {a: [{saw: 3}]}", "error: line 1 … counts in h"},
	})
}

func TestATableTakesDatesAsPeopleKeepThem(t *testing.T) {
	const both = "a.1 saw:3 ..40; b.1 saw:2 ..88"
	checkSamples(t, []sample{
		{"ISO", weekFlags, dueTable + "a;saw;3;2027-03-05 / b;saw;2;2027-03-15 16:30", both},
		{"months by name", weekFlags, dueTable + "a;saw;3;5 Mar 2027 / b;saw;2;March 15, 2027", both},
		{"points", weekFlags, dueTable + "a;saw;3;05.03.2027 / b;saw;2;15.3.27", both},
		{"digits alone", weekFlags, dueTable + "a;saw;3;20270305 / b;saw;2;88", both},
		{"a day above 12", weekFlags, dueTable + "a;saw;3;05/03/2027 / b;saw;2;15/03/2027", both},
		{"a month first", weekFlags, dueTable + "a;saw;3;3/5/2027 / b;saw;2;3/15/2027 4:30 PM", both},
		{"either order", weekFlags, dueTable + "a;saw;3;05/03/2027", "error: line 2 … day-first or month-first … --dates"},
		{"an order that is given", weekFlags + " --dates month-first", dueTable + "a;saw;3;03/05/2027", "a.1 saw:3 ..40"},
		{"both orders", weekFlags, dueTable + "a;saw;3;15/03/2027 / b;saw;2;03/15/2027", "error: line 3 … no time"},
		{"a day that does not exist", weekFlags, dueTable + "a;saw;3;30.02.2027", "error: line 2 … no time"},
		{"no start", "-", dueTable + "a;saw;3;Tue 09:30", "error: line 2 … --start"},
		{"no unit", weekFlags, "Job,Machine,Time,Due / a,saw,3,Fri", "error: --unit h"},
		{"a unit that is given", weekFlags + " --unit hours", "Job,Machine,Time,Due / a,saw,3,Fri", "a.1 saw:3 ..40"},
		{"a finer unit", weekFlags + " --unit min", dueTable + "a;saw;3;08:20", "a.1 saw:180 ..20"},
		{"hours and minutes", weekFlags, dueTable + "a;saw;1:30;14:00", "a.1 saw:1.5 ..5.5"},
		{"hours and minutes with no clock", "-", "Job,Machine,Time / a,saw,1:30 / b,saw,0:20", "a.1 saw:90; b.1 saw:20"},
		{"a bare number beside them", "-", "Job,Machine,Time,Due / a,saw,1:30,8", "error: line 2 … one unit"},
		{"or a machine and its time", "-", "Job,M1,M2 / a,1:30,2:15", "a.1 1:30; a.2 2:15 warning: HEADING=stage"},
		{"hours and minutes in a matrix", "- --column M1=stage --column M2=stage", "Job,M1,M2 / a,1:30,2:15", "a.1 M1:90; a.2 M2:135 warning: flow shop"},
		{"or minutes and seconds", "-", "Job,Machine,Time (min) / a,saw,1:30", "error: line 2 … h:mm:ss"},
	})
}
