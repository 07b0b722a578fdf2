package change_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func outline(p *model.Problem) string {
	var parts []string
	for a, act := range p.Activities {
		part := act.Name + " " + change.Modes(p, a).Value
		for _, before := range act.After {
			part += " <" + p.Activities[before].Name
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

func TestEdits(t *testing.T) {
	p := shop(t, "a: saw 3, drill 2", "b: saw 1")
	original := p.Clone()
	for _, c := range []struct {
		edit change.Edit
		want string
	}{
		{change.InsertStep(0, true, "paint 1.5"), "a.1 saw 3, a.2 paint 1.5 <a.1, a.3 drill 2 <a.2, b.1 saw 1"},
		{change.InsertStep(0, false, "drill 1"), "a.1 drill 1, a.2 saw 3 <a.1, a.3 drill 2 <a.2, b.1 saw 1"},
		{change.RemoveStep(0), "a.1 drill 2, b.1 saw 1"},
		{change.RemoveJob(0), "b.1 saw 1"},
		{change.Stretch(2, 2), "a.1 saw 3, a.2 drill 2 <a.1, b.1 saw 3"},
		{change.Modes(p, 2).Set("drill"), "a.1 saw 3, a.2 drill 2 <a.1, b.1 drill 1"},
		{change.Stretch(2, -2), "activity b.1 has a negative duration, -1"},
		{change.AddJob("a: saw 1"), "there is a job a already"},
	} {
		changed, err := change.Apply(p, c.edit)
		got := fmt.Sprint(err)
		if err == nil {
			got = outline(changed)
		}
		if got != c.want || !reflect.DeepEqual(p, original) {
			t.Errorf("got %s, want %s; the original is now %s", got, c.want, outline(p))
		}
	}
}

func TestAPropertyReadsItsOwnValue(t *testing.T) {
	values := func(p *model.Problem) (all []change.Property, text []string) {
		all = change.ShopProperties(p)
		for a := range p.Activities {
			all = slices.Concat(all, change.ActivityProperties(p, a), []change.Property{change.Modes(p, a)})
		}
		for _, prop := range all {
			text = append(text, prop.Name+" "+prop.Value)
		}
		return all, text
	}
	for seed := range 20 {
		p := oracle.Enrich(oracle.Random(oracle.Kinds[seed%len(oracle.Kinds)], seed), seed)
		properties, want := values(p)
		for _, prop := range properties {
			changed, err := change.Apply(p, prop.Set(prop.Value))
			if err != nil {
				t.Fatalf("seed %d, %s %s: %v", seed, prop.Name, prop.Value, err)
			}
			if _, got := values(changed); !slices.Equal(got, want) {
				t.Fatalf("seed %d: setting %s to %s gives %q, want %q", seed, prop.Name, prop.Value, got, want)
			}
		}
	}
}
