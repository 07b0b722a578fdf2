package explain

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Obstacle returns a clause that says what makes the starts inconsistent.
func (w *Writer) Obstacle(o Obstacle) string {
	until := w.end(o.Until)
	switch {
	case o.Kind == Held || o.Kind == HeldInBreak:
		load := 0
		for _, at := range o.By {
			load += w.problem.Activities[at.Activity].Amount(at.Mode, o.Other)
		}
		holds := list(w, o.By, w.Decision, "and") + plural(o.By, " holds", " hold")
		if o.Kind == HeldInBreak {
			return fmt.Sprintf("%s %d of the %d that a break leaves of %s until %s", holds, load, o.Left, w.resource(o.Other), until)
		}
		return fmt.Sprintf("%s %s until %s", holds, w.share(o.Other, load), until)
	case o.Kind == Crowded:
		obstacles := "the breaks"
		if len(o.By) > 0 {
			obstacles += ", with " + list(w, o.By, w.Decision, "and") + ","
		}
		task := taskOf(o.Starts)
		return fmt.Sprintf("%s takes %s, and %s leave no gap that long from %s to %s", w.Task(task), w.takes(task), obstacles, w.instant(o.From), until)
	case o.Kind == Closed && o.Less:
		return fmt.Sprintf("%s is down to %d or less from %s to %s", w.resource(o.Other), o.Left, w.instant(o.From), until)
	case o.Kind == Closed && o.Left > 0:
		return fmt.Sprintf("%s is down to %d from %s to %s", w.resource(o.Other), o.Left, w.instant(o.From), until)
	case o.Kind == Closed:
		return fmt.Sprintf("%s has a break from %s to %s", w.resource(o.Other), w.instant(o.From), until)
	case o.Kind == NoGap:
		return w.Task(taskOf(o.Starts)) + " fits in no later gap between the breaks"
	case o.Kind == Predecessor && len(o.By) > 0:
		return fmt.Sprintf("%s follows %s, which ends at %s%s", w.activity(o.Starts.Activity), w.Decision(o.By[0]), until, w.waitAfter(o.Other))
	case o.Kind == Predecessor:
		return fmt.Sprintf("%s follows %s, which cannot end before %s%s", w.activity(o.Starts.Activity), w.activity(o.Other), until, w.waitAfter(o.Other))
	case o.Kind == Placed:
		return w.Decision(o.By[0]) + " is made, and an activity starts only once"
	default:
		return fmt.Sprintf("%s is released at %s", w.activity(o.Starts.Activity), w.instant(o.Until))
	}
}

// waitAfter continues a clause about an activity, if it has a wait.
func (w *Writer) waitAfter(a int) string {
	if wait := w.problem.Activities[a].Wait; wait > 0 {
		return " and has a wait of " + w.duration(wait)
	}
	return ""
}

// same reports whether one clause tells of both obstacles.
func (o Obstacle) same(other Obstacle) bool {
	switch o.Kind {
	case Crowded, NoGap:
		return o.Starts == other.Starts
	case Predecessor, Placed, Release:
		if o.Starts.Activity != other.Starts.Activity {
			return false
		}
	}
	return o.Kind == other.Kind && o.Other == other.Other && o.From == other.From && o.Until == other.Until && slices.Equal(o.By, other.By)
}

// sentence gives one obstacle in full, a resource if it can, and sums up the others.
func (d Drop) sentence(w *Writer) string {
	lead := slices.MinFunc(d.Obstacles, func(a, b Obstacle) int { return int(a.Kind) - int(b.Kind) })
	var first []model.Range
	rest := map[ObstacleKind][]model.Range{}
	for _, o := range d.Obstacles {
		if o.same(lead) {
			first = append(first, o.Starts)
		} else {
			rest[o.Kind] = append(rest[o.Kind], o.Starts)
		}
	}
	fate := plural(first, "is dropped", "are dropped")
	if d.Queries {
		fate = plural(first, "is refuted and leaves Q", "are refuted and leave Q")
	}
	why := fmt.Sprintf("%s, so %s %s.", w.Obstacle(lead), list(w, first, w.Starts, "and"), fate)

	others := len(d.Obstacles) - len(first)
	switch {
	case others+d.Unlisted == 0 && d.Queries:
		return why + " Putting " + plural(first, "it", "them") + " off is now justified."
	case others+d.Unlisted == 0:
		return why
	case w.brief || d.Unlisted > 0 || rest[Release] != nil:
		return why + " So are other starts that no longer fit."
	}
	var also []string
	if own := rest[Placed]; own != nil {
		also = append(also, "the other starts of "+w.activity(own[0].Activity))
	}
	if held := slices.Concat(rest[Held], rest[HeldInBreak], rest[Crowded]); held != nil {
		also = append(also, list(w, held, w.Starts, "and")+", for lack of room")
	}
	if closed := slices.Concat(rest[Closed], rest[NoGap]); closed != nil {
		also = append(also, list(w, closed, w.Starts, "and")+plural(closed, ", which runs into a break", ", which run into a break"))
	}
	if late := rest[Predecessor]; late != nil {
		also = append(also, list(w, late, w.Starts, "and")+plural(late, ", whose predecessor ends too late", ", whose predecessors end too late"))
	}
	verb := "are"
	if rest[Placed] == nil && others == 1 {
		verb = "is"
	}
	why += " So " + verb + " " + also[0]
	for _, more := range also[1:] {
		why += ", and " + more
	}
	return why + "."
}

func (d Drop) chain(w *Writer) []string {
	all := slices.Concat(d.Earlier, d.Obstacles)
	if d.Unlisted == 0 && !slices.ContainsFunc(all, func(o Obstacle) bool { return !o.same(all[0]) }) {
		return nil
	}
	var chain []string
	for _, o := range all {
		line := fmt.Sprintf("%s is ruled out: %s.", w.Starts(o.Starts), w.Obstacle(o))
		if !slices.Contains(chain, line) {
			chain = append(chain, line)
		}
	}
	if d.Unlisted > 0 {
		chain = append(chain, fmt.Sprintf("The other ranges of starts, %d in all, are not listed.", d.Unlisted))
	}
	return chain
}

func (t TooEarly) sentence(w *Writer) string {
	return fmt.Sprintf("%s %s dropped: there is no time for the predecessors, whatever else is decided.",
		list(w, t.Starts, w.Starts, "and"), plural(t.Starts, "is", "are"))
}

func (TooEarly) chain(*Writer) []string { return nil }
