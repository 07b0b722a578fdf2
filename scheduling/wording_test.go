package scheduling_test

import (
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// told returns all that the steps of a search say.
func told(t *testing.T, p *model.Problem, opts scheduling.Options) string {
	var lines []string
	for _, s := range stepThrough(t, engine.New(newSpace(t, p, opts), engine.Options{Rules: engine.Full})) {
		lines = append(append(lines, s.Last.Why), s.Last.Chain...)
	}
	return strings.Join(lines, "\n")
}

func TestStepsThatOnceMisled(t *testing.T) {
	for _, c := range []struct {
		file string
		opts scheduling.Options
		want string
	}{
		{"breaks.yaml", scheduling.Options{}, "b@1…2 is ruled out: x is down to 1 or less from 1 to 3."},
		{"lowercase.yaml", scheduling.Options{Fast: true}, "has total tardiness below 0. No schedule can cost less than 0."},
		{"next-user.json", scheduling.Options{}, "It would end at 1, and nothing else that needs o can start before 2."},
		{"no-reason.json", scheduling.Options{Fast: true}, "That fails, so a would have to end by 2."},
		{"rival-omitted.json", scheduling.Options{Select: scheduling.SelectCritical}, "a/n@1, b@2 or d/m@0 could refute it"},
		{"deadline-only.yaml", scheduling.Options{}, "no schedule from here meets the deadlines."},
	} {
		if got := told(t, load(t, "testdata/wording/"+c.file), c.opts); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.file, c.want, got)
		}
	}
}

func TestAStepWithoutReasonsNamesItsTest(t *testing.T) {
	p := load(t, "testdata/wording/no-reason.json")
	for _, name := range strings.Fields("d e f g h") {
		p.Activities = append(p.Activities, p.Activities[0])
		p.Activities[len(p.Activities)-1].Name = name
	}
	const want = "The bound test shows this by edge-finding and prices on the time of resources, and keeps no reasons."
	if got := told(t, p, scheduling.Options{Fast: true, Bound: scheduling.BoundShaving, TreeOnly: true}); !strings.Contains(got, want) {
		t.Error(got)
	}
}

func TestTheAdviceOnDatesLeadsToASchedule(t *testing.T) {
	const flag = "--objective tardiness would give the least late schedule."
	for _, c := range []struct {
		file   string
		change func(*model.Problem)
		dates  string
		want   string
	}{
		{"advice.yaml", func(*model.Problem) {}, "due dates and deadlines", ". With due dates in place of deadlines, " + flag},
		{"advice.yaml", func(p *model.Problem) { p.Activities[1].EndBy = new(2) }, "due dates and deadlines", "a (due 1) cannot be on time. " + flag},
		{"advice.yaml", func(p *model.Problem) { p.Activities[1].EndBy, p.Preferences = nil, model.Paper }, "due dates", ". With preferences: chronological, " + flag},
		{"advice.yaml", func(p *model.Problem) { p.Objective = model.Tardiness }, "deadlines", ". With due dates in place of deadlines, the search would give the least late schedule."},
		{"deadline-only.yaml", func(*model.Problem) {}, "deadlines", "a (deadline 1) cannot be on time. With due dates in place of deadlines, " + flag},
	} {
		p := load(t, "testdata/wording/"+c.file)
		c.change(p)
		if got := scheduling.FindDateConflict(t.Context(), p).Describe(p); !strings.HasSuffix(got, c.want) {
			t.Errorf("got %q, want it to end in %q", got, c.want)
		}
		if got := scheduling.DescribeDates(p); got != c.dates {
			t.Errorf("got %q, want %q", got, c.dates)
		}
	}
}
