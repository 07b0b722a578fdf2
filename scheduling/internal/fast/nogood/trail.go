package nogood

// An endpoint is one end of a variable's range: 2x holds the least value of x, and 2x+1 its
// greatest, negated. So both only rise.
type endpoint = int32

// A literal says that an endpoint is at least a value.
type literal struct {
	endpoint endpoint
	value    int32
}

func (l literal) not() literal { return literal{l.endpoint ^ 1, 1 - l.value} }

// always holds from the start, because variable 0 is the constant 0.
var always = literal{}

// A change is an entry of the trail.
type change struct {
	endpoint endpoint
	from, to int32
	previous int32 // the change of the same endpoint before it, or none
	level    int32 // how many assumptions were in force
	cause    cause
}

const none = -1

// A cause is enough to work out, when asked, the literals that forced a change.
type cause struct {
	kind        causeKind
	index, time int32
}

type causeKind uint8

const (
	assumed     causeKind = iota
	byArc                 // index is an arc, whose condition holds
	byNoRoom              // index is an arc, which cannot hold with its source at time
	byClause              // index is a clause
	byLoad                // index is a load
	bySum                 // index is a term of the objective
	byBreak               // index is a blocked, whose endpoint runs into a break from time on
	byTimetable           // index is a user, which does not fit at time
)

// A trail holds the endpoints, with a log of their changes.
type trail struct {
	bounds     []int32 // by endpoint
	latest     []int32 // by endpoint: its last change, or none
	log        []change
	levels     []int // where each assumption stands in the log
	propagated int   // the consequences of the changes before this one are drawn
}

func (t *trail) holds(l literal) bool { return t.bounds[l.endpoint] >= l.value }
func (t *trail) fails(l literal) bool { return t.bounds[l.endpoint^1]+l.value > 0 }
func (t *trail) level() int32         { return int32(len(t.levels)) }

// width returns how far the variable of an endpoint can still move.
func (t *trail) width(e endpoint) int32 { return -t.bounds[e] - t.bounds[e^1] }

// set makes a literal hold that neither holds nor fails yet.
func (t *trail) set(l literal, why cause) {
	t.log = append(t.log, change{l.endpoint, t.bounds[l.endpoint], l.value, t.latest[l.endpoint], t.level(), why})
	t.bounds[l.endpoint], t.latest[l.endpoint] = l.value, int32(len(t.log)-1)
}

// assume begins a level.
func (t *trail) assume(l literal) {
	t.levels = append(t.levels, len(t.log))
	t.set(l, cause{kind: assumed})
}

// since returns the change from which on a literal has held. That is none if it holds
// without any assumption.
func (t *trail) since(l literal) int32 {
	i := t.latest[l.endpoint]
	for i != none && t.log[i].from >= l.value {
		i = t.log[i].previous
	}
	return i
}

// boundBefore returns what an endpoint was before a place in the log.
func (t *trail) boundBefore(e endpoint, place int32) int32 {
	bound := t.bounds[e]
	for i := t.latest[e]; i >= place; i = t.log[i].previous {
		bound = t.log[i].from
	}
	return bound
}

// commit makes the changes final. No assumption may be in force.
func (t *trail) commit() {
	for _, c := range t.log {
		t.latest[c.endpoint] = none
	}
	t.log, t.propagated = t.log[:0], 0
}
