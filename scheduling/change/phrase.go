package change

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A form is one way to phrase an assumption. In its pattern NAME stands for an activity or
// a job, and MACHINE for any resource. Each word in capitals may be several words.
type form struct {
	pattern string
	stage   stage
	apply   func(*assumer, reading) error
}

// A stage says when a phrase is applied, so that the order of typing does not matter: a pin,
// say, needs the final duration.
type stage int

const (
	onShop stage = iota
	onOrder
	onDates
	onStarts
	onPast
)

var forms = []form{
	{"NAME before NAME", onOrder, (*assumer).before},
	{"NAME at TIME", onStarts, (*assumer).at},
	{"NAME at TIME on MACHINE", onStarts, (*assumer).at},
	{"NAME on MACHINE", onShop, (*assumer).on},
	{"NAME from TIME", onShop, (*assumer).from},
	{"NAME by END", onShop, (*assumer).by},
	{"NAME due END", onShop, (*assumer).due},
	{"NAME takes LENGTH", onShop, (*assumer).takes},
	{"MACHINE down TIME to END", onShop, (*assumer).down},
	{"MACHINE capacity COUNT", onShop, (*assumer).capacity},
	{"now TIME", onPast, (*assumer).now},
	{LeastLate, onDates, (*assumer).leastLate},
}

// LeastLate is the phrase that turns deadlines into due dates, and minimizes tardiness.
// What is pinned, or has begun, stays.
const LeastLate = "least late"

// Examples returns a phrase of each form, with the names of a valid problem.
func Examples(p *model.Problem) []string {
	first, last := p.Activities[0].Name, p.Activities[len(p.Activities)-1].Name
	machine := "MACHINE"
	if len(p.Resources) > 0 {
		machine = p.Resources[0].Name
	}
	length := p.FormatDuration(5 * unit(p))
	fill := strings.NewReplacer("before NAME", "before "+last, "NAME", first, "MACHINE", machine,
		"TIME", p.FormatInstant(4*unit(p)), "END", p.FormatEnd(9*unit(p)), "LENGTH", length, "COUNT", "2")
	var all []string
	for _, f := range forms {
		all = append(all, fill.Replace(f.pattern))
	}
	return append(all, "rush: "+machine+" "+length)
}

// A NameError says that a problem has nothing of some name.
type NameError struct {
	What, Name string
	Known      []string
}

func (e *NameError) Error() string { return fmt.Sprintf("there is no %s %q", e.What, e.Name) }

// A subject is an activity, or a job with its steps.
type subject struct {
	name  string
	steps []int
	isJob bool
}

func (s subject) first() int { return s.steps[0] }
func (s subject) last() int  { return s.steps[len(s.steps)-1] }

// A reading is a phrase with what its words stand for.
type reading struct {
	form
	text     string
	subjects []subject
	resource int   // or [model.NoMachine]
	numbers  []int // times, lengths and counts
}

// read tries every way to cut a phrase, since a name may hold blanks and words of the forms.
// If none makes sense, the error is that of the one with the most words understood.
func read(p *model.Problem, text string) (reading, error) {
	var found []reading
	var failure error
	best := -1
	for _, f := range forms {
		pattern := strings.Fields(f.pattern)
		for _, parts := range cuts(pattern, strings.Fields(text)) {
			r, understood, err := resolve(p, pattern, parts)
			r.form, r.text = f, text
			if err == nil {
				found = append(found, r)
			} else if understood > best {
				best, failure = understood, err
			}
		}
	}
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return reading{}, fmt.Errorf("it can be read in %d ways; put quotes around the names", len(found))
	case failure != nil:
		return reading{}, failure
	}
	return reading{}, fmt.Errorf("it is not understood; the forms are `%s`", strings.Join(Examples(p), "`, `"))
}

func isSlot(word string) bool { return word == strings.ToUpper(word) }

// cuts returns each way to give every word of a pattern its part of some words.
func cuts(pattern, words []string) (all [][]string) {
	if len(pattern) == 0 && len(words) == 0 {
		return [][]string{nil}
	}
	if len(pattern) == 0 || len(words) == 0 {
		return nil
	}
	most := len(words)
	if !isSlot(pattern[0]) {
		if !strings.EqualFold(pattern[0], words[0]) {
			return nil
		}
		most = 1
	}
	for n := 1; n <= most; n++ {
		for _, rest := range cuts(pattern[1:], words[n:]) {
			all = append(all, append([]string{strings.Join(words[:n], " ")}, rest...))
		}
	}
	return all
}

// resolve also counts the parts that it understood, and returns the error of the first other.
func resolve(p *model.Problem, pattern, parts []string) (r reading, understood int, failure error) {
	numbers := map[string]func(string) (int, error){"TIME": p.ParseInstant, "END": p.ParseEnd, "LENGTH": p.ParseDuration, "COUNT": parseCount}
	r.resource = model.NoMachine
	for i, slot := range pattern {
		var err error
		switch {
		case slot == "NAME":
			var s subject
			s, err = findSubject(p, parts[i])
			r.subjects = append(r.subjects, s)
		case slot == "MACHINE":
			r.resource, err = findResource(p, parts[i])
		case slot == "END" && len(r.numbers) > 0:
			var to int
			_, to, err = p.ParseSpan(parts[i-2], parts[i])
			r.numbers = append(r.numbers, to)
		case isSlot(slot):
			var n int
			n, err = numbers[slot](parts[i])
			r.numbers = append(r.numbers, n)
		}
		if err == nil {
			understood++
		} else if failure == nil {
			failure = err
		}
	}
	return r, understood, failure
}

func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%q is no capacity: give a whole number", text)
	}
	return n, nil
}

// findSubject prefers an activity to a job of the same name.
func findSubject(p *model.Problem, name string) (subject, error) {
	var names []string
	for _, act := range p.Activities {
		names = append(names, act.Name)
	}
	for _, job := range p.Jobs {
		names = append(names, job.Name)
	}
	i, err := find("activity or job", name, names)
	switch {
	case err != nil:
		return subject{}, err
	case i < len(p.Activities):
		return subject{names[i], []int{i}, false}, nil
	}
	return subject{names[i], p.Jobs[i-len(p.Activities)].Steps, true}, nil
}

func findResource(p *model.Problem, name string) (int, error) {
	var names []string
	for _, r := range p.Resources {
		names = append(names, r.Name)
	}
	return find("machine", name, names)
}

// find takes a name as it is or in quotes, spacing aside.
func find(what, name string, known []string) (int, error) {
	for _, spelling := range []string{name, strings.Trim(name, `"'`)} {
		words := strings.Fields(spelling)
		if i := slices.IndexFunc(known, func(k string) bool { return slices.Equal(strings.Fields(k), words) }); i >= 0 {
			return i, nil
		}
	}
	return -1, &NameError{what, name, known}
}
