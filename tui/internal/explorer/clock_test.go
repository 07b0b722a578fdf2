package explorer

import "testing"

func TestDatesAskForWhatTheyNeed(t *testing.T) {
	u := openTable(t, "Job,Machine,Time,Due\na,saw,12,05/03/2027\nb,saw,2,04/03/2027\n")
	u.sees("could be day-first or").press("enter").sees("05/03 is 5 March")
	u.press("enter").sees("is a date or a time of day").press("enter ctrl+u").hit("soon").press("enter").sees("give a date and a time")
	u.press("ctrl+u").hit("2027-03-01").press("enter").hit("Mon-Fri 8-16").press("enter").sees("need one of the units")
	u.press("enter").sees("an hour").press("enter").sees("--unit 'h' --start '2027-03-01'", "due: '2027-03-05 16:00'")
	u.press("enter").sees("Mon 1", "Tue 2", "a.1@Mon08:00")
}
