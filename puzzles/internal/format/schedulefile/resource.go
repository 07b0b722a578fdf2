package schedulefile

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// resource reads a capacity, or a map with the capacity and breaks.
func (r *reader) resource(f yamljson.Field) {
	index := r.Resource(f.Key, f.Line)
	name, capacity := source.Quote(f.Key), f.Value
	if f.Value.Is(yamljson.Map) {
		checkKeys(r, f.Value, "resource "+name, "capacity", "breaks")
		for _, item := range f.Value.Get("breaks").List(r, "the breaks of "+name) {
			r.addBreak(index, item, "a break of "+name)
		}
		capacity = f.Value.Get("capacity")
	}
	if capacity != nil {
		r.Resources[index].Capacity = capacity.Int(r, "the capacity of "+name)
	}
	r.ResourceLines = append(r.ResourceLines, f.Line)
}

func (r *reader) addBreak(resource int, item *yamljson.Node, what string) {
	checkKeys(r, item, what, "from", "to", "every", "capacity")
	if item.Get("from").Is(yamljson.Null) || item.Get("to").Is(yamljson.Null) {
		r.Failf(item.Line, "%s needs from and to, as in {from: 8, to: 24, every: 24}", what)
		return
	}
	if len(r.Breaks) == maxBreaks {
		r.Fail(source.TooMany(item.Line, "breaks", maxBreaks))
	}
	from, to := item.Get("from"), item.Get("to")
	b := model.Break{Resource: resource, From: r.instant(from, "the start of "+what, (*model.Problem).ParseInstant)}
	b.To = r.instant(to, "the end of "+what, func(p *model.Problem, text string) (int, error) {
		_, end, err := p.ParseSpan(from.Text, text)
		return end, err
	})
	b.Every = r.optionalDuration(item.Get("every"), "the period of "+what)
	if capacity := item.Get("capacity"); !capacity.Is(yamljson.Null) {
		b.Capacity = capacity.Int(r, "the capacity in "+what)
	}
	if b.Every == 0 && !item.Get("every").Is(yamljson.Null) {
		r.Failf(item.Line, "%s cannot repeat every 0; leave every out for a break that comes once", what)
	}
	if isWords(from) && b.From <= b.To && b.Every == 0 {
		b.From = max(b.From, 0)
		if b.To <= b.From {
			r.Warn(item.Line, "%s is left out: it lies before the start or outside the hours", what)
			return
		}
	}
	r.Breaks = append(r.Breaks, b)
}

const maxBreaks = 2000
