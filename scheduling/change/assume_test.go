package change_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func shop(t *testing.T, jobs ...string) *model.Problem {
	t.Helper()
	var edits []change.Edit
	for _, job := range jobs {
		edits = append(edits, change.AddJob(job))
	}
	p, err := change.Apply(&model.Problem{}, edits...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// everySchedule lists all that end by a horizon, idle time included.
func everySchedule(p *model.Problem) (all []model.Schedule) {
	const horizon = 7
	s := make(model.Schedule, len(p.Activities))
	var place func(a int)
	place = func(a int) {
		if a == len(s) {
			if oracle.Check(p, s) == nil {
				all = append(all, slices.Clone(s))
			}
			return
		}
		for m, mode := range p.Activities[a].Modes {
			for start := 0; start+mode.Duration <= horizon; start++ {
				s[a] = model.Placement{Activity: a, Mode: m, Start: start, End: start + mode.Duration}
				place(a + 1)
			}
		}
	}
	place(0)
	return all
}

func keys(p *model.Problem, all []model.Schedule, keep func(model.Schedule) bool) (keys []string) {
	for _, s := range all {
		if keep == nil || keep(s) {
			keys = append(keys, fmt.Sprint(change.PlanOf(p, s)))
		}
	}
	slices.Sort(keys)
	return keys
}

// A phrase that narrows must leave just the schedules of which it is true.
func TestEachPhraseLeavesTheSchedulesThatMeetIt(t *testing.T) {
	for seed := range 6 {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		d := func() int { return 1 + r.IntN(2) }
		same := d()
		p := shop(t, fmt.Sprintf("a: saw %d, drill %d | laser %d", d(), same, same), fmt.Sprintf("b: saw %d, paint %d", d(), d()))
		all := everySchedule(p)
		at, old := 1+r.IntN(3), all[r.IntN(len(all))]
		on := func(s model.Schedule, a int) string { return p.MachineName(a, s[a].Mode) }
		for phrase, holds := range map[string]func(s model.Schedule) bool{
			"b.2 before a.2":    func(s model.Schedule) bool { return s[3].End <= s[1].Start },
			"b before a":        func(s model.Schedule) bool { return s[2].End <= s[0].Start },
			"b before a.2":      func(s model.Schedule) bool { return s[3].End <= s[1].Start },
			"a at T":            func(s model.Schedule) bool { return s[0].Start == at },
			"a.2 at T":          func(s model.Schedule) bool { return s[1].Start == at },
			"a.2 at T on laser": func(s model.Schedule) bool { return s[1].Start == at && on(s, 1) == "laser" },
			"a.2 on drill":      func(s model.Schedule) bool { return on(s, 1) == "drill" },
			"b from T":          func(s model.Schedule) bool { return s[2].Start >= at },
			"b by T":            func(s model.Schedule) bool { return s[3].End <= at },
			"b due T":           func(s model.Schedule) bool { return s[3].End <= at },
			"laser capacity 0":  func(s model.Schedule) bool { return on(s, 1) != "laser" },
			"laser down T to 4": func(s model.Schedule) bool { return on(s, 1) != "laser" || s[1].End <= at || s[1].Start >= 4 },
			"now T": func(s model.Schedule) bool {
				return !slices.ContainsFunc(old, func(was model.Placement) bool {
					is := s[was.Activity]
					return was.Start < at && is != was || was.Start >= at && is.Start < at
				})
			},
		} {
			phrase = strings.ReplaceAll(phrase, "T", fmt.Sprint(at))
			changed, _, err := change.Assume(p, change.Assumptions{Phrases: []string{phrase}, Plan: change.PlanOf(p, old)})
			if err != nil {
				t.Fatalf("%s: %v", phrase, err)
			}
			if got, want := keys(changed, everySchedule(changed), nil), keys(p, all, holds); !slices.Equal(got, want) {
				t.Errorf("seed %d: %s leaves %d schedules, want %d", seed, phrase, len(got), len(want))
			}
		}
	}
}

func TestAssumptionsGiveTheOptimumOfTheShopThatTheyDescribe(t *testing.T) {
	p := shop(t, "a: saw 3, drill 2", "b: saw 2, drill 1")
	plan := change.PlanOf(p, model.Schedule{{Activity: 0}, {Activity: 1, Start: 3}, {Activity: 2, Start: 3}, {Activity: 3, Start: 5}})
	for _, c := range []struct {
		phrases, retracted string
		want               int
		warning            string
	}{
		{"a.1 takes 5", "", 8, ""},
		{"saw capacity 2", "", 5, ""},
		{"", "a", 3, ""},
		{"c: drill 4", "b", 6, ""},
		{"c by 2; c: saw 2", "", 8, ""},
		{"a.1 at 2; a.1 takes 4", "", 8, ""},
		{"a at 0; b at 1", "", model.Never, ""},
		{"a by 4; b by 3; least late", "", 3, ""},
		{"now 1; saw down 2 to 4", "", 10, "a.1 began at 0, but saw is down from 2 to 4, so it starts again after that"},
		{"now 3; saw down 2 to 4", "", model.Never, ""},
		{"now 9; now 1; c: saw 1; c by 4", "", 7, ""},
		{"c: drill 1; c at 0; now 1", "", model.Never, ""},
	} {
		split := func(text string) []string { return strings.FieldsFunc(text, func(r rune) bool { return r == ';' }) }
		changed, warnings, err := change.Assume(p, change.Assumptions{Phrases: split(c.phrases), Retracted: split(c.retracted), Plan: plan})
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		if got := oracle.Optimum(changed, oracle.Active(changed)); got != c.want || strings.Join(warnings, "") != c.warning {
			t.Errorf("%v: the optimum is %d, with warnings %q", c, got, warnings)
		}
	}
}

func TestNamesMayHoldBlanksAndTheWordsOfTheForms(t *testing.T) {
	p := shop(t, "on: big saw 1", "before: big saw 2", "add on at 5: down 1 | on 1", "on before: big saw 1", "before on: big saw 1")
	for phrase, want := range map[string]string{
		"on before before":        "",
		`"on" before "before on"`: "",
		"before before before on": "",
		"add on at 5 at 5 on on":  "",
		"down down 1 to 2":        "",
		"big   saw DOWN 1 to 2.5": "",
		"on before before on":     "2 ways",
	} {
		_, _, err := change.Assume(p, change.Assumptions{Phrases: []string{phrase}})
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", phrase, err, want)
		}
	}
}

func TestBadPhrasesAreRefused(t *testing.T) {
	p := shop(t, "a: saw 3 | laser 1, drill 2", "b: drill 2, saw 1")
	for phrase, want := range map[string]string{
		"saw is broken":   "`saw down 4 to 9`",
		"a.2 before a.1":  "cycle: a.1 → a.2 → a.1",
		"c by 3":          `no activity or job "c"`,
		"a.2 at 3 on sew": `no machine "sew"`,
		"a.2 at noon":     `"noon" is no time`,
		"a.2 on saw":      "a.2 runs only on drill",
		"a takes 3":       "a is a job",
		"a at 3":          "add `on saw` or `on laser`",
		"saw down 4 to 4": "must end after",
		"saw capacity 0":  "b.2 needs 1 of saw",
		"c: sew 2":        `no machine "sew"`,
		"now 3":           change.ErrNoPlan.Error(),
	} {
		if _, _, err := change.Assume(p, change.Assumptions{Phrases: []string{phrase}}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", phrase, err, want)
		}
	}
	for _, phrase := range change.Examples(shop(t, "a: saw 3", "b: saw 1")) {
		if _, _, err := change.Assume(shop(t, "a: saw 3", "b: saw 1"), change.Assumptions{Phrases: []string{phrase}}); err != nil && !errors.Is(err, change.ErrNoPlan) {
			t.Errorf("the example %s: %v", phrase, err)
		}
	}
}
