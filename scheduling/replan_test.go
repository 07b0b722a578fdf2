package scheduling_test

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestReplanKeepsTheOldOrderUnlessAnotherIsBetter(t *testing.T) {
	kept, given := 0, 0
	for seed := range 60 {
		p := oracle.Enrich(oracle.Random(oracle.Kinds[seed%len(oracle.Kinds)], seed), seed)
		all := oracle.Active(p)
		if len(all) == 0 {
			continue
		}
		optimum := oracle.Optimum(p, all)
		optimal := slices.DeleteFunc(slices.Clone(all), func(s model.Schedule) bool { return oracle.Value(p, s) != optimum })
		if last := optimal[len(optimal)-1]; !slices.Equal(scheduling.Replan(t.Context(), p, last, optimal[0]), last) {
			t.Errorf("seed %d: an optimal plan is changed", seed)
		}
		// The first activity is new, and the old starts are of no use.
		old := slices.Clone(all[len(all)*(seed%3)/3][1:])
		for i := range old {
			old[i].Start, old[i].End = old[i].Start+500, old[i].End+500
		}
		keepsOrder := func(s model.Schedule) bool {
			for _, x := range old {
				for _, y := range old {
					for r := range p.Resources {
						both := x.Start < x.End && y.Start < y.End && oracle.Amount(p, x, r) > 0 && oracle.Amount(p, y, r) > 0
						if both && (s[x.Activity].Mode != x.Mode || x.End <= y.Start && s[x.Activity].End > s[y.Activity].Start) {
							return false
						}
					}
				}
			}
			return true
		}
		got := scheduling.Replan(t.Context(), p, old, optimal[0])
		if err := oracle.Check(p, got); err != nil || oracle.Value(p, got) != optimum {
			t.Fatalf("seed %d: %v has value %d, want %d: %v", seed, got, oracle.Value(p, got), optimum, err)
		}
		switch hasCrew := slices.ContainsFunc(p.Resources, func(r model.Resource) bool { return r.Capacity > 1 }); {
		case hasCrew:
		case !slices.ContainsFunc(optimal, keepsOrder):
			given++
		case !keepsOrder(got):
			t.Errorf("seed %d: the order is lost for nothing", seed)
		default:
			kept++
		}
	}
	if kept < 3 || given < 3 {
		t.Errorf("%d orders were kept and %d given up: too few to tell", kept, given)
	}
}
