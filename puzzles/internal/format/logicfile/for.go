package logicfile

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// maxCopies caps what `for` may write out, over the whole puzzle.
const maxCopies = 100_000

// A placeholder is an entry of `for`.
type placeholder struct {
	name   string
	values []string
	line   int
	used   bool
}

// namePattern is a name as formulas spell it: a hyphen belongs to it unless it starts an arrow.
const namePattern = `[\pL\pN\pM_](?:[\pL\pN\pM_.']|-+[\pL\pN\pM_.'])*`

// nameOrQuoted matches text in quotes whole, so that nothing in it is replaced.
var nameOrQuoted = source.Pattern(`"[^"]*"|` + namePattern)

func (r *reader) placeholder(f yamljson.Field) {
	values := f.Value.Names(r, "the values of "+source.Quote(f.Key))
	if len(values) == 0 {
		r.Failf(f.Line, "for: %s has no values", source.Quote(f.Key))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(values)))) < len(values) {
		r.Failf(f.Line, "for: %s has a value twice", source.Quote(f.Key))
	}
	for _, name := range append([]string{f.Key}, values...) {
		if name == "" || name[0] == '"' || nameOrQuoted().FindString(name) != name {
			r.Failf(f.Line, "for: %s is not a plain name, such as X or tweety", source.Quote(name))
		}
	}
	r.each = append(r.each, &placeholder{name: f.Key, values: values, line: f.Line})
}

// mentioned returns the placeholders that occur in some texts.
func (r *reader) mentioned(texts ...string) (found []*placeholder) {
	if len(r.each) == 0 || r.Failed() {
		return nil
	}
	var names []string
	for _, text := range texts {
		names = append(names, nameOrQuoted().FindAllString(text, -1)...)
	}
	for _, p := range r.each {
		if slices.Contains(names, p.name) {
			found = append(found, p)
		}
	}
	return found
}

// copies returns some texts once for each choice of values for their placeholders.
func (r *reader) copies(line int, texts ...string) [][]string {
	placeholders := r.mentioned(texts...)
	if placeholders == nil {
		return [][]string{texts}
	}
	choices := [][]string{nil}
	for _, p := range placeholders {
		p.used = true
		if r.copied+len(choices)*len(p.values)*len(texts) > maxCopies {
			r.Failf(line, "for makes more than %d copies", maxCopies)
			return nil
		}
		var longer [][]string
		for _, choice := range choices {
			for _, value := range p.values {
				longer = append(longer, append(slices.Clip(choice), value))
			}
		}
		choices = longer
	}
	all := make([][]string, len(choices))
	for i, choice := range choices {
		for _, text := range texts {
			all[i] = append(all[i], substitute(text, placeholders, choice))
			r.copied += 1 + len(text)/100
		}
		if r.copied > maxCopies {
			r.Failf(line, "for makes more than %d copies", maxCopies)
			return nil
		}
	}
	return all
}

func substitute(text string, placeholders []*placeholder, values []string) string {
	return nameOrQuoted().ReplaceAllStringFunc(text, func(name string) string {
		if i := slices.IndexFunc(placeholders, func(p *placeholder) bool { return p.name == name }); i >= 0 {
			return values[i]
		}
		return name
	})
}

// fullName gives a decision the placeholders of its formula that its name lacks, so
// that its copies have different names.
func (r *reader) fullName(name, formula string) string {
	inName := r.mentioned(name)
	var missing []string
	for _, p := range r.mentioned(formula) {
		if !slices.Contains(inName, p) {
			missing = append(missing, p.name)
		}
	}
	if missing == nil {
		return name
	}
	r.fullNames[name] = name + "(" + strings.Join(missing, ",") + ")"
	return r.fullNames[name]
}

// inFull replaces the short names that fullName has lengthened, in a name or a chain.
func (r *reader) inFull(text string) string {
	if full, ok := r.fullNames[text]; ok {
		return full
	}
	return betweenSeparators().ReplaceAllStringFunc(text, func(part string) string {
		if full, ok := r.fullNames[strings.TrimSpace(part)]; ok {
			return strings.Replace(part, strings.TrimSpace(part), full, 1)
		}
		return part
	})
}

var betweenSeparators = source.Pattern(`[^<≺,]+`)
