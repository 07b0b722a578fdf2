package derive

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// These cap the work of a proof, in looks at a window, at some hundredths of a second.
const (
	plainBudget = 300_000
	casesBudget = 1_200_000
)

// A State is (A, Q, U) and the value to beat.
type State struct {
	Made       []model.Placement
	Queries    []model.Range
	Unexplored []model.Range
	Bound      int
}

// A window holds the best facts about a task, by side.
type window struct {
	Task
	duration int
	facts    [2]*Fact // the end is nil while nothing limits it
}

func (w *window) endpoint(side Side) int { return w.facts[side].endpoint() }
func (w *window) ruledOut() bool         { return w.endpoint(Start) >= model.Never }
func (w *window) tooShort() bool {
	return w.ruledOut() || w.endpoint(Start)+w.duration+w.endpoint(End) > 0
}

type deriver struct {
	problem    *model.Problem
	objective  *objective.Function
	calendars  []calendar.Calendar
	order      []int
	successors [][]int
	windows    [][]window // by activity: one for each mode that it may take
	supposed   int        // an activity, or -1
	bound      int
	work       int
	budget     int
	// If restricted, it draws only the allowed orders.
	restricted bool
	allowed    []*Fact
}

// Refute returns why no schedule that has A, and takes the rest from U, meets the due
// dates and beats the bound. Unless supposed is nil, that is for the schedules with
// one of those starts. The result is nil if it finds no proof.
func Refute(p *model.Problem, state State, supposed *model.Range) *Conflict {
	pr := &deriver{problem: p, objective: objective.Of(p), calendars: calendar.Of(p), order: p.Topological(), successors: p.Successors()}
	pr.supposed, pr.bound, pr.budget = -1, state.Bound, plainBudget
	best := pr.prove(state, supposed)
	if best == nil {
		pr.budget += casesBudget
		return pr.ruleOutCases()
	}
	// The first proof uses all that was known by then. Try to do without each order in it.
	for _, unneeded := range slices.Backward(orders(best)) {
		pr.allowed = slices.DeleteFunc(orders(best), unneeded.sameOrder)
		pr.restricted = true
		if shorter := pr.prove(state, supposed); shorter != nil && shorter.length() < best.length() {
			best = shorter
		}
	}
	return best
}

func orders(c *Conflict) []*Fact {
	return slices.DeleteFunc(c.Facts(), func(f *Fact) bool { return f.Cause != Order })
}

func (f *Fact) sameOrder(g *Fact) bool {
	return f.Task == g.Task && f.Side == g.Side && slices.Equal(f.Others, g.Others)
}

func (pr *deriver) prove(state State, supposed *model.Range) *Conflict {
	if pr.work >= pr.budget {
		return nil
	}
	pr.addWindows(state)
	pr.addGoal(state.Bound)
	if supposed != nil {
		pr.suppose(*supposed)
	}
	if c := pr.narrow(); c != nil {
		return c
	}
	return pr.overload(false)
}

// narrow applies the rules until there is a conflict or nothing new.
func (pr *deriver) narrow() *Conflict {
	for pr.work < pr.budget {
		pr.followPrecedences(Start)
		if c := pr.closedWindow(); c != nil {
			return c
		}
		if c := pr.shareOutBound(pr.bound); c != nil {
			return c
		}
		pr.followPrecedences(End)
		if c := pr.overload(true); c != nil {
			return c
		}
		if !pr.ruleOutModes() && !pr.orderTasks(Start) && !pr.orderTasks(End) {
			break
		}
	}
	return nil
}

func (pr *deriver) addWindows(state State) {
	first := map[Task]int{}
	for _, r := range slices.Backward(state.Unexplored) {
		first[Task{r.Activity, r.Mode}] = r.From
	}
	putOff := map[Task]int{}
	for _, r := range slices.Backward(state.Queries) {
		putOff[Task{r.Activity, r.Mode}] = r.From
	}
	pr.windows = make([][]window, len(pr.problem.Activities))
	for _, at := range state.Made {
		t := Task{at.Activity, at.Mode}
		start := &Fact{Task: t, Side: Start, Time: at.Start, Cause: Made}
		end := &Fact{Task: t, Side: End, Time: at.End, Cause: Made}
		pr.windows[at.Activity] = []window{{t, at.End - at.Start, [2]*Fact{start, end}}}
	}
	for a := range pr.windows {
		act := &pr.problem.Activities[a]
		if mode, ok := act.Instant(); ok {
			t := Task{a, mode}
			pr.windows[a] = []window{{t, 0, [2]*Fact{{Task: t, Time: act.Release, Cause: Released}}}}
		}
		if pr.windows[a] != nil {
			continue
		}
		for m, mode := range act.Modes {
			start := &Fact{Task: Task{a, m}, Time: model.Never, Cause: Unexplored}
			if t, ok := first[start.Task]; ok {
				start.Time = t
			}
			if t, ok := putOff[start.Task]; ok && t < start.Time {
				start.Cause = PutOff
			}
			pr.windows[a] = append(pr.windows[a], window{start.Task, mode.Duration, [2]*Fact{start}})
		}
	}
}

func (pr *deriver) addGoal(bound int) {
	for a := range pr.windows {
		if due := pr.problem.LatestEnd(a); due < model.Never {
			pr.learn(&Fact{Task: Task{a, AnyMode}, Side: End, Time: due, Cause: Due, Conditional: true})
		}
		term, counts := pr.objective.Term(a)
		implied := pr.objective.IsMakespan() && len(pr.successors[a]) > 0
		if bound < model.Never && counts && !pr.objective.Sum && !implied {
			pr.learn(&Fact{Task: Task{a, AnyMode}, Side: End, Time: pr.objective.LatestEnd(term, bound-1), Cause: Bound, Conditional: true})
		}
	}
}

func (pr *deriver) suppose(r model.Range) {
	pr.supposed = r.Activity
	for _, w := range pr.windows[r.Activity] {
		if w.Mode != r.Mode {
			pr.learn(&Fact{Task: w.Task, Side: Start, Time: model.Never, Cause: Supposed, Conditional: true})
			continue
		}
		pr.learn(&Fact{Task: w.Task, Side: Start, Time: r.From, Cause: Supposed, Conditional: true})
		if r.To < model.Never {
			pr.learn(&Fact{Task: w.Task, Side: End, Time: r.To + w.duration, Cause: Supposed, Conditional: true})
		}
	}
}

// learn keeps a fact in the windows that it narrows.
func (pr *deriver) learn(f *Fact) {
	for i := range pr.windows[f.Activity] {
		w := &pr.windows[f.Activity][i]
		if (f.Mode == AnyMode || f.Mode == w.Mode) && f.endpoint() > w.endpoint(f.Side) {
			w.facts[f.Side] = f
		}
	}
}

// premises returns what is known of some sides of an activity, and why it cannot
// take the modes that are ruled out.
func (pr *deriver) premises(a int, sides ...Side) []*Fact {
	var all []*Fact
	for _, w := range pr.windows[a] {
		for side, f := range w.facts {
			wanted := slices.Contains(sides, Side(side))
			if w.ruledOut() {
				wanted = Side(side) == Start
			}
			if wanted && f != nil && !slices.Contains(all, f) {
				all = append(all, f)
			}
		}
	}
	return all
}

// farEndpoint returns the earliest end of an activity, or on the End side its latest
// start, negated.
func (pr *deriver) farEndpoint(a int, side Side) int {
	endpoint := model.Never
	for _, w := range pr.windows[a] {
		if !w.ruledOut() {
			endpoint = min(endpoint, w.endpoint(side)+w.duration)
		}
	}
	return endpoint
}

// unlimited separates real times from [model.Never] less a few durations.
const unlimited = model.Never / 2

func (pr *deriver) followPrecedences(side Side) {
	for i := range pr.order {
		a, next := pr.order[i], pr.successors[pr.order[i]]
		if side == End {
			a = pr.order[len(pr.order)-1-i]
			next = pr.problem.Activities[a].After
		}
		pr.work += 1 + 8*len(next)
		if side == Start {
			pr.avoidBreaks(a)
		}
		endpoint := pr.farEndpoint(a, side)
		if endpoint < -unlimited || endpoint > unlimited {
			continue
		}
		for _, b := range next {
			wait := pr.problem.Activities[[...]int{Start: a, End: b}[side]].Wait
			if !slices.ContainsFunc(pr.windows[b], func(w window) bool { return w.endpoint(side) < endpoint+wait }) {
				continue
			}
			f := derive(Task{b, AnyMode}, side, endpoint+wait, Precedence, pr.premises(a, side))
			f.Others = []Task{{a, AnyMode}}
			pr.learn(f)
		}
	}
}

func (pr *deriver) avoidBreaks(a int) {
	pr.work += len(pr.problem.Breaks)
	for _, w := range pr.windows[a] {
		if t := pr.problem.Blocking(a, w.Mode).FirstGap(w.endpoint(Start), w.duration); t > w.endpoint(Start) {
			pr.learn(derive(w.Task, Start, t, Break, []*Fact{w.facts[Start]}))
		}
	}
}

// closedWindow finds an activity that fits its window in no mode. Of several it takes
// the one with the shortest proof, and the supposed one only if there is no other.
func (pr *deriver) closedWindow() *Conflict {
	var best *Conflict
	shortest := model.Never
	for a, windows := range pr.windows {
		if slices.ContainsFunc(windows, func(w window) bool { return !w.tooShort() }) {
			continue
		}
		c := &Conflict{Tasks: []Task{{a, AnyMode}}, From: pr.farEndpoint(a, Start), To: -model.Never, Premises: pr.premises(a, Start, End)}
		for _, w := range windows {
			if !w.ruledOut() {
				c.To = max(c.To, -w.endpoint(End))
			}
		}
		length := c.length()
		pr.work += length
		if a == pr.supposed {
			length += plainBudget
		}
		if length < shortest {
			best, shortest = c, length
		}
		if pr.work > pr.budget {
			break
		}
	}
	return best
}

// ruleOutModes reports whether some mode has newly turned out too long for its window.
func (pr *deriver) ruleOutModes() bool {
	learnt := false
	for _, windows := range pr.windows {
		for _, w := range windows {
			if w.tooShort() && !w.ruledOut() {
				pr.learn(derive(w.Task, Start, model.Never, NoTime, w.facts[:]))
				learnt = true
			}
		}
	}
	return learnt
}
