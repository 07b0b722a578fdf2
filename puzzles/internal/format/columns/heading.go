package columns

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A Heading is the name of a column or key, and what it means.
type Heading struct {
	Text string
	Key  string // as [source.Key] spells the text
	Name string // the text without its unit or capacity
	Role Role
	Rank int  // of two headings with one role, the lower is the more telling
	Told bool // the role is the user's answer
	// Counter tells "Machine 1" from "Machine 2", or "Machine A" from "Machine B".
	Counter  string
	Unit     string // of time, as [TimeUnit] names it
	Capacity int    // of a [Demand]; -1 if it is not given
}

type meaning struct {
	role Role
	rank int
}

// Derived is added to the rank of a heading that only comes down to a known one.
const Derived = 100

var meanings = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{}
	for r, entry := range roles {
		for rank, key := range strings.Fields(entry.headings) {
			all[key] = meaning{Role(r), rank}
		}
	}
	return all
})

// initials are known only with a counter, as in M1.
var initials = map[string]Role{"m": Machine, "t": Duration, "o": Step, "j": Job}

var (
	unitPattern     = source.Pattern(`(?i)^(.+?)(?:\s*[(\[]\s*([^)\]]*)[)\]]|[ _/,]+(?:in[ _])?(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|weeks))$`)
	capacityPattern = source.Pattern(`(?i)^(.+?)\s*(?:[(\[（]\s*(?:cap|capacity|max|limit|of)?\.?\s*[:=]?\s*(\d{1,9})\s*(?:available|max)?[)\]）]|(?:[:=/≤]|<=)\s*(\d{1,9}))$`)
	wordPattern     = source.Pattern(`\p{Lu}?\p{Ll}+|\p{Lu}+|\pL+|\d+`)
	counterPattern  = source.Pattern(`^(?:\d+|[A-Z]|[IVX]+)$`)
)

// Of reads a heading. It takes off a capacity, a unit, a counter and words that
// change nothing, and looks up what is left.
func Of(text string) Heading {
	h := Heading{Text: text, Name: text, Capacity: -1}
	if text == "" || len(text) > source.MaxName {
		return h
	}
	h.Key = source.Key(text)
	switch {
	case text == "#" || text == "№":
		h.Role, h.Rank = ID, Derived
		return h
	case h.lookUp(h.Key):
		h.Unit = cmp.Or(TimeUnit(strings.TrimPrefix(strings.TrimPrefix(h.Key, "std"), "run")), finalUnit(text))
		return h
	}
	// The corner of a matrix names its rows first, as in "Job \ Machine".
	if at := strings.IndexAny(text, `\/`); at > 0 && Of(text[at+1:]).isName() && Of(text[:at]).isName() {
		h.Role = Of(text[:at]).Role
		return h
	}
	if m := capacityPattern().FindStringSubmatch(text); m != nil && Unsupported(text) == "" {
		h.Name, h.Role = m[1], Demand
		h.Capacity, _ = strconv.Atoi(m[2] + m[3])
		return h
	}
	if m := unitPattern().FindStringSubmatch(text); m != nil {
		// In "Time (setup)" the brackets hold the meaning.
		if inner := Of(m[2]); inner.Role != Setup && inner.Role != Wait && Unsupported(m[2]) == "" {
			h.Name = m[1]
		}
		if words := strings.Fields(m[2] + m[3]); len(words) > 0 {
			h.Unit = cmp.Or(TimeUnit(words[len(words)-1]), TimeUnit(words[0]))
		}
	}
	if !h.lookUp(source.Key(h.Name)) {
		h.readWords()
	}
	if h.Role >= Release && h.Role <= Deadline {
		h.Unit = cmp.Or(h.Unit, finalUnit(text))
	}
	return h
}

// finalUnit returns the unit in "Due (day)" or "Release day", but none for the m of "p_m".
func finalUnit(text string) string {
	words := wordPattern().FindAllString(text, -1)
	if n := len(words); n > 1 && len(words[n-1]) > 1 {
		return TimeUnit(words[n-1])
	}
	return ""
}

// Exactly is the role of one of the usual headings, or [Unknown]. It is far quicker than [Of].
func Exactly(text string) Role {
	return meanings()[source.Key(text[:min(len(text), source.MaxName)])].role
}

func (h *Heading) lookUp(key string) bool {
	m, ok := meanings()[key]
	h.Role, h.Rank = m.role, m.rank
	return ok
}

func (h *Heading) readWords() {
	var words []string
	all := wordPattern().FindAllString(h.Name, -1)
	for i, word := range all {
		switch {
		case isDigit(word[0]), i == len(all)-1 && counterPattern().MatchString(word) && isNoun(words):
			h.Counter += word
		case !fillers[source.Key(word)]:
			words = append(words, source.Key(word))
		}
	}
	if len(words) == 0 {
		return
	}
	if isHarmless(words, h.Text) {
		h.Role = Ignore
		if slices.ContainsFunc(words, func(word string) bool { return !harmless[word] && !topics[word] }) {
			h.Rank = Derived
		}
		return
	}
	if r, ok := initials[words[len(words)-1]]; ok && len(words) == 1 && h.Counter != "" {
		h.Role = r
		return
	}
	// "Time on M1" is a time, as "M1 time" is.
	if len(words) > 1 && h.Counter != "" && owners[words[len(words)-1]] && meanings()[words[len(words)-2]].role == Duration {
		words = words[:len(words)-1]
	}
	for !h.lookUp(strings.Join(words, "")) && len(words) > 1 {
		first, last := meanings()[words[0]].role, words[len(words)-1]
		switch {
		case owners[words[0]] && !suffixes[last], owners[words[0]] && last == "time":
			words = words[1:]
		case suffixes[last] && first != Unknown && (first > Duration || last != "date" && last != "day" && last != "time"):
			words = words[:len(words)-1]
		case owners[words[0]] && len(words) > 2:
			words = words[1:]
		default:
			return
		}
	}
	h.Rank += Derived
	if h.Role >= Job && h.Role <= ID && (strings.Contains(h.Key, "preceding") || strings.Contains(h.Key, "previous")) {
		h.Role = Predecessors
	}
}

func (h Heading) isName() bool { return h.Role != Unknown && h.Role <= Machine }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isNoun reports whether the words so far end in something that can be counted by letters.
func isNoun(words []string) bool {
	return len(words) > 0 && slices.Contains([]Role{Job, Step, Activity, Machine, Duration}, meanings()[words[len(words)-1]].role)
}

// isHarmless goes by the last word, as in "Setup cost", or by any word if the
// others sound like no constraint: "Cost per hour", but not "Actual deadline".
func isHarmless(words []string, text string) bool {
	if whole := strings.Join(words, ""); harmless[words[len(words)-1]] || harmless[whole] || topics[whole] {
		return true
	}
	if len(words) == 2 && (topics[words[0]] && (topics[words[1]] || slices.Contains([]string{"name", "id", "no", "number", "code", "type"}, words[1])) ||
		owners[words[0]] && topics[words[1]]) {
		return true
	}
	return slices.ContainsFunc(words, func(word string) bool { return harmless[word] }) && !Constrains(text) && Unsupported(text) == ""
}

// NamesMachine reports whether a heading is that of one machine among several, as "M2" or "Time on machine B" is.
func (h Heading) NamesMachine() bool {
	if h.Counter == "" {
		return false
	}
	return h.Role == Machine || slices.ContainsFunc(wordPattern().FindAllString(h.Name, -1), func(word string) bool {
		return slices.Contains([]string{"m", "machine", "stage"}, strings.ToLower(word))
	})
}

// CountsMachines reports whether a heading in a list of machines has only words for them and for a count, as "Units available" has.
func (h Heading) CountsMachines() bool {
	if h.Role != Unknown {
		return h.Key == "number" || strings.HasSuffix(h.Key, "machines")
	}
	words := wordPattern().FindAllString(h.Name, -1)
	return h.Key == "copies" || len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool {
		role := cmp.Or(Exactly(word), Exactly(strings.TrimSuffix(word, "s")))
		return !fillers[source.Key(word)] && !slices.Contains([]Role{ID, Machine, Resource, Amount, Capacity, Quantity}, role)
	})
}

// Unsupported names the kind of data that a name stands for, if it is a kind
// that changes the problem and that the model lacks. Otherwise it returns "".
func Unsupported(name string) string {
	key := source.Key(name)
	has := func(parts string) bool {
		return slices.ContainsFunc(strings.Fields(parts), func(part string) bool {
			return "="+key == part || strings.Contains(key, part)
		})
	}
	switch {
	case has("setup changeover rustzeit teardown sdst"):
		return "setup times other than a column of each step's own"
	case has("timelag minlag maxlag lagtime lagdays =lag =lags =delay =dcons mindelay maxdelay nowait maxwait"):
		return "time lags"
	case has("transport traveltime transfertime transittime movetime"):
		return "transport times"
	case has("nonrenew consumable =rtype"):
		return "non-renewable resources"
	case has("=mode =modes =modeid =nmodes =nummodes"):
		return "activities with several modes"
	case has("calendar downtime unavailab maintenance breakdown"):
		return "calendars and downtimes in this format"
	case has("permutation"):
		return "flow shops with one order of jobs on all machines"
	case has("preempt"):
		return "interruptions"
	}
	return ""
}

// Constrains reports whether a name that no reader knows still sounds like a constraint.
func Constrains(name string) bool {
	key := source.Key(name)
	parts := []string{"duedate", "duetime", "deadline", "release", "preced", "predec", "successor", "depend", "capacit"}
	return strings.HasPrefix(key, "due") || strings.HasSuffix(key, "due") ||
		slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(key, part) })
}
