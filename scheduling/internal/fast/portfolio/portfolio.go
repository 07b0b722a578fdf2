// Package portfolio runs searches beside the tree: local search for good schedules, and
// provers, which can also show that there is no better one.
//
// They work in turns, all at once and while the tree goes on, so they use more cores
// where there are any. A turn is a number of units of work, about a nanosecond each. The
// searches hear of one another's schedules only between turns, and the tree only at the
// node where the next turn is due. So no result depends on which of them is faster.
package portfolio

import (
	"context"
	"sync"

	"github.com/pbsviz/pbsviz/scheduling/internal/fast/localsearch"
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A Search is one that can finish.
type Search interface {
	// Run looks for schedules below a value, which never rises, with some more work. What
	// it overdraws comes off its next turns. It is told a good schedule if one is known. It
	// returns the best that it finds, if any, and whether it has shown that none is better.
	Run(known model.Schedule, beat, work int) (best model.Schedule, exhausted bool)
}

// A Prover is a search with its share of the work.
type Prover struct {
	Start func() Search
	Setup int // the work that it must have saved up before it is started
	Share float64
	Name  int // for [Turns.Proved] to return; not 0
}

// A turn is a part of all the work so far, since that much may be wasted at the end.
const (
	turnsToDouble = 8
	shortestTurn  = 1e6
	longestTurn   = 3e8
	// patience is the work after which the tree is told of a better schedule, whatever is owed.
	patience = 2e8
)

// Turns are the side searches of one tree.
type Turns struct {
	problem   *model.Problem
	objective *objective.Function
	local     *localsearch.Search
	members   []*member // local search, then the provers

	owed, paid float64       // in work for a share of 1
	work       float64       // of all members together
	running    chan struct{} // closed at the end of the turn; nil between turns
	begun      bool          // local search has had its first budget

	best      model.Schedule // of the side searches
	beat      int            // the value of that, or of the tree's best if it is lower
	over      bool           // nothing is left to find
	node      int            // the last that was asked about
	answered  int            // and the last that was answered in full
	nodeBegan float64
	found     map[int]model.Schedule // by node
	proof     struct{ node, value, name int }
}

// A member is a search with the result of its last turn.
type member struct {
	Prover
	search    Search
	best      model.Schedule
	exhausted bool
}

// New returns the turns of some searches on a problem. They are owed some work from the
// start; if that is negative, the tree goes first.
func New(p *model.Problem, search *localsearch.Search, provers []Prover, owed int) *Turns {
	t := &Turns{problem: p, objective: objective.Of(p), local: search, owed: float64(owed), beat: model.Never, found: map[int]model.Schedule{}}
	t.members = []*member{{search: &improver{search, int64(firstBudget(search))}}}
	for _, prover := range provers {
		t.members = append(t.members, &member{Prover: prover})
	}
	return t
}

// firstBudget is less than local search takes alone, since it need not wait for a node to go on.
func firstBudget(search *localsearch.Search) int { return search.FirstBudget() / 4 }

// An improver is local search as a member.
type improver struct {
	search *localsearch.Search
	budget int64
}

func (i *improver) Run(_ model.Schedule, _, work int) (model.Schedule, bool) {
	i.budget += int64(work)
	i.search.Run(context.Background(), i.budget)
	return i.search.Best(), false
}

// At returns a preferred schedule better than those of all earlier nodes, or nil. Nodes are
// numbered from 1, and each owes the searches some work. Asked again, a node gives the same
// answer. If ctx ends, At returns the best so far, and goes on when it is called again.
func (t *Turns) At(ctx context.Context, node, owed int) model.Schedule {
	if node > t.node {
		t.node, t.nodeBegan = node, t.work
		t.owed += float64(owed)
	}
	if node > t.answered && t.begin(ctx) && t.catchUp(ctx) {
		t.answered = node
	}
	return t.found[node]
}

// Proved names the prover that has shown, by the time of a node, that no schedule is below
// the tree's value to beat. It is 0 if none has.
func (t *Turns) Proved(node, beat int) int {
	t.beat = min(t.beat, beat)
	if node < t.proof.node || beat > t.proof.value {
		return 0
	}
	return t.proof.name
}

// begin gives local search its first budget, unless ctx ends first.
func (t *Turns) begin(ctx context.Context) bool {
	if !t.begun {
		first := firstBudget(t.local)
		t.work = float64(first)
		t.begun = t.local.Run(ctx, int64(first))
		t.offer(t.local.Best())
		t.over = t.begun && t.local.Done()
	}
	return t.begun
}

// catchUp takes turns until nothing is owed, unless ctx ends first. It leaves the last running.
func (t *Turns) catchUp(ctx context.Context) bool {
	for t.paid < t.owed && !t.over {
		if ctx.Err() != nil {
			return false
		}
		if t.running != nil {
			select {
			case <-t.running:
				t.collect()
			case <-ctx.Done():
			}
			continue
		}
		t.start()
		if t.found[t.node] != nil && t.work > t.nodeBegan+patience {
			break
		}
	}
	return true
}

func (t *Turns) start() {
	shares := 0.0
	for _, m := range t.members[1:] {
		shares += m.Share
	}
	// Local search keeps pace with the tree, or with a quarter of the provers if that is more.
	t.members[0].Share = t.local.Share() * max(1, shares/4)
	shares += t.members[0].Share
	work := min(max(t.work/turnsToDouble, shortestTurn), longestTurn)
	t.work += work
	t.paid += work / shares
	var group sync.WaitGroup
	known, beat := t.best, t.beat
	running := make(chan struct{})
	for _, m := range t.members {
		part := int(m.Share * work / shares)
		group.Go(func() { m.run(known, beat, part) })
	}
	t.running = running
	go func() {
		group.Wait()
		close(running)
	}()
}

func (m *member) run(known model.Schedule, beat, work int) {
	if m.search == nil {
		m.Setup -= work
		if m.Setup > 0 {
			return
		}
		m.search = m.Start()
	}
	m.best, m.exhausted = m.search.Run(known, beat, work)
}

// collect takes the results of a turn that has ended.
func (t *Turns) collect() {
	t.running = nil
	for _, m := range t.members {
		t.offer(m.best)
	}
	t.over = t.local.Done()
	for _, m := range t.members {
		if m.exhausted && !t.over {
			t.over = true
			t.proof.node, t.proof.name = t.node, m.Name
			t.proof.value = t.beat
		}
	}
}

// offer keeps a schedule for the current node if it is the best so far.
func (t *Turns) offer(s model.Schedule) {
	if s == nil || t.value(s) >= t.beat {
		return
	}
	t.best = plan.LeftShift(t.problem, s)
	t.found[t.node], t.beat = t.best, t.value(t.best)
}

func (t *Turns) value(s model.Schedule) int {
	return t.objective.Value(func(a int) int { return s[a].End })
}
