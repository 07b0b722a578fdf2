package columns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Answers are the roles that the user has given to parts of a file.
type Answers struct{ list []*answer }

type answer struct {
	name     string
	role     Role
	capacity int
	used     bool
}

// ParseAnswers reads lines of HEADING=ROLE. A role may also be named by any of its headings.
func ParseAnswers(text string) (*Answers, error) {
	answers := &Answers{}
	for line := range strings.Lines(text) {
		line = source.Name(line)
		at := strings.LastIndex(line, "=")
		if line == "" {
			continue
		}
		if at <= 0 {
			return nil, fmt.Errorf("--column takes HEADING=ROLE, as in --column 'Kesto=duration', not %s", source.Quote(line))
		}
		name, size, sized := strings.Cut(line[at+1:], ":")
		a := &answer{name: strings.TrimSpace(line[:at]), capacity: -1}
		a.role = Role(slices.Index(names(All()), source.Key(name)) + 1)
		if a.role == Unknown {
			a.role = Of(strings.TrimSpace(name)).Role
		}
		if a.role == Unknown {
			return nil, fmt.Errorf("unknown role %s in --column%s", source.Quote(name), source.Choices(name, names(All())))
		}
		if sized {
			var err error
			a.capacity, err = strconv.Atoi(strings.TrimSpace(size))
			if err != nil || a.capacity < 0 || a.role != Demand {
				return nil, fmt.Errorf("only a demand takes a capacity, as in --column 'Crew=demand:3', not %s", source.Quote(line))
			}
		}
		answers.list = append(answers.list, a)
	}
	return answers, nil
}

// Heading is [Of] under the last answer for the text, or for another name of the same part.
func (a *Answers) Heading(text string, others ...string) Heading {
	h := Of(text)
	for _, given := range a.list {
		if !given.names(text) && !slices.ContainsFunc(others, given.names) {
			continue
		}
		given.used = true
		h.Role, h.Rank = given.role, -1
		h.Told = true
		if given.capacity >= 0 {
			h.Capacity = given.capacity
		}
	}
	return h
}

func (a *answer) names(text string) bool {
	return text != "" && strings.EqualFold(strings.Join(strings.Fields(text), " "), strings.Join(strings.Fields(a.name), " "))
}

// Told returns the role that the user has given to a part, or [Unknown].
func (a *Answers) Told(name string) Role {
	if !slices.ContainsFunc(a.list, func(given *answer) bool { return given.names(name) }) {
		return Unknown
	}
	return a.Heading(name).Role
}

// Ignores reports whether the user has asked to leave a part out.
func (a *Answers) Ignores(name string) bool { return a.Told(name) == Ignore }

// Position names a column by its place, for those that have no heading of their own.
func Position(column int) string { return "#" + strconv.Itoa(column+1) }

// Positional reports whether an answer names a column by its [Position].
func (a *Answers) Positional() bool {
	return slices.ContainsFunc(a.list, func(given *answer) bool {
		return len(given.name) > 1 && given.name[0] == '#' && isDigit(given.name[1])
	})
}

// Check refuses an answer that nothing in the file has asked for: as a rule, a slip.
func (a *Answers) Check() error {
	for _, given := range a.list {
		if !given.used {
			return fmt.Errorf("--column names %s, but the file has no such column, sheet, key or row", source.Quote(given.name))
		}
	}
	return nil
}

// A Part is a column, sheet, key or row, as a question shows it.
type Part struct {
	Name  string // for an answer
	Cells []string
	Role  Role // as read, or as guessed if the part is open
	Open  bool
	// Why says what is in doubt about an open part that is more than unknown. Choices are the answers to that.
	Why     string
	Choices []Role
}

// A Question stops the reading until its open parts have roles.
type Question struct {
	Cause string // about the parts that are unknown, or missing
	Parts []Part
	Roles []Role // to choose from
	// Setting names what is asked for in place of a role, and Flags say how to give it.
	Setting, Flags string
}

// Ask returns the question about one sheet, key or row, which can only be left
// out or given one of a few roles. Kind is as in "the sheet".
func Ask(line int, kind string, part Part, roles ...Role) error {
	name := kind + " " + source.Quote(part.Name)
	q := &Question{Roles: append(roles, Ignore)}
	switch what := Unsupported(part.Name); {
	case part.Why != "" && len(roles) > 0:
		q.Roles, part.Choices = roles, roles
	case part.Why != "":
		part.Choices = q.Roles
	case what != "":
		part.Why, part.Choices = source.Unsupported(0, what+" ("+name+")").Error(), q.Roles
	case len(roles) == 0:
		part.Why, part.Choices = name+" is not understood, and leaving it out might solve another problem", q.Roles
	default:
		q.Cause = name + " is not understood"
	}
	part.Open = true
	q.Parts = []Part{part}
	return &source.Error{Line: line, Err: q}
}

// Flag returns the flag that gives a part a role, quoted for a shell.
func Flag(name, role string) string {
	return "--column '" + strings.ReplaceAll(name+"="+role, "'", `'\''`) + "'"
}

// shownParts keeps the message on a table of thousands of columns short.
const shownParts = 12

func (q *Question) Error() string {
	if q.Setting != "" {
		return q.Cause + "; add " + q.Flags
	}
	var lines, flags []string
	advice := "; add"
	for _, part := range q.Parts {
		switch {
		case !part.Open || len(lines)+len(flags) == shownParts:
		case part.Why != "":
			lines = append(lines, part.Why+part.advice())
		case part.Role == Unknown:
			flags = append(flags, Flag(part.Name, "ROLE"))
		default:
			flags = append(flags, Flag(part.Name, part.Role.String()))
			advice = "; check these guesses, and add"
		}
	}
	if q.Cause == "" {
		return strings.Join(lines, "\n")
	}
	if len(flags) == 0 {
		flags = []string{Flag("HEADING", "ROLE")}
	}
	lines = append([]string{q.Cause + advice, "  " + strings.Join(flags, " ")}, lines...)
	return strings.Join(lines, "\n") + "\n" + ansi.Wrap("The roles are "+strings.Replace(strings.Join(names(q.Roles), ", "), "demand,", "demand:CAPACITY,", 1)+".", 77, "")
}

func (p Part) advice() string {
	if len(p.Choices) == 1 && p.Choices[0] == Ignore {
		return "; only if it does not matter, add " + Flag(p.Name, Ignore.String())
	}
	text := "; add one of"
	for _, r := range p.Choices {
		name := r.String()
		if r == Demand {
			name += ":CAPACITY"
		}
		text += "\n  " + Flag(p.Name, name)
	}
	return text
}
