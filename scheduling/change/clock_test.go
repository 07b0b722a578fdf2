package change_test

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestPropertiesAreTypedByTheClock(t *testing.T) {
	clock, err := model.NewClock("h", "2027-01-04", "Mon-Fri 8-16")
	if err != nil {
		t.Fatal(err)
	}
	p := &model.Problem{
		Clock: clock, Resources: []model.Resource{{Name: "saw", Capacity: 1}},
		Activities: []model.Activity{{Name: "cut", Modes: []model.Mode{{Duration: 2}}}},
	}
	find := func(p *model.Problem, name string) change.Property {
		all := slices.Concat(change.ActivityProperties(p, 0), change.ShopProperties(p))
		return all[slices.IndexFunc(all, func(prop change.Property) bool { return prop.Name == name })]
	}
	for _, c := range [][3]string{
		{"release", "Tue", "Tue 08:00"}, {"release", "1 Jan", ""}, {"due", "Tue", "Tue 16:00"}, {"due", "31 Dec 09:30", "31 Dec 09:30"},
		{"wait", "1:30", "1.5h"}, {"breaks of saw", "Tue 10:00 to 12:00 every 1d, Fri to Fri", "Tue 10:00 to Tue 12:00 every 8h, Fri 08:00 to Fri 16:00"},
	} {
		changed, err := change.Apply(p, find(p, c[0]).Set(c[1]))
		if err != nil {
			t.Fatalf("%q: %v", c, err)
		}
		if got := find(changed, c[0]).Value; got != c[2] {
			t.Errorf("%q: got %q", c, got)
		}
	}
}
