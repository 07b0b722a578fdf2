package logicfile

import (
	"cmp"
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
	has    map[string]bool
	line   int
	used   bool
}

// namePattern is a name as formulas spell it: a hyphen belongs to it unless it starts an arrow.
const namePattern = `[\pL\pN\pM_](?:[\pL\pN\pM_.']|-+[\pL\pN\pM_.'])*`

// nameOrQuoted matches text in quotes whole, so that nothing in it is replaced.
var nameOrQuoted = source.Pattern(`"[^"]*"|` + namePattern)

func (r *reader) placeholder(f yamljson.Field) {
	values := r.values(f, maxCopies)
	if len(values) == 0 {
		r.Failf(f.Line, "for: %s has no values", source.Quote(f.Key))
	}
	has := map[string]bool{}
	for _, value := range values {
		has[value] = true
	}
	if len(has) < len(values) {
		r.Failf(f.Line, "for: %s has a value twice", source.Quote(f.Key))
	}
	for _, name := range append([]string{f.Key}, values...) {
		if isNumber(name) {
			continue
		}
		if name == "" || name[0] == '"' || nameOrQuoted().FindString(name) != name {
			r.Failf(f.Line, "for: %s is not a plain name, such as X or tweety", source.Quote(name))
		}
	}
	r.each = append(r.each, &placeholder{name: f.Key, values: values, has: has, line: f.Line})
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

// A binding gives values to some placeholders, by name.
type binding map[string]string

// copies returns some texts once for each choice of values for their placeholders.
func (r *reader) copies(line int, texts ...string) [][]string {
	return r.copiesBy(line, texts, func(b binding) []string {
		written := make([]string, len(texts))
		for i, text := range texts {
			written[i] = r.instance(text, b)
		}
		return written
	})
}

// copiesBy lets a function write each copy, or return nil to leave it out. The texts may
// have changed by then, in their spacing.
func (r *reader) copiesBy(line int, texts []string, write func(binding) []string) (all [][]string) {
	for i, text := range texts {
		texts[i] = r.spaceArguments(text)
	}
	placeholders := r.mentioned(texts...)
	if placeholders == nil {
		return [][]string{texts}
	}
	cost := 0 // of one copy
	for _, text := range texts {
		cost += min(len(text), 1) + len(text)/100
	}
	choices := [][]string{nil}
	for _, p := range placeholders {
		p.used = true
		if r.copied+len(choices)*len(p.values)*cost > maxCopies {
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
	b := binding{}
	for _, choice := range choices {
		for i, p := range placeholders {
			b[p.name] = choice[i]
		}
		if written := write(b); written != nil {
			all = append(all, written)
		}
	}
	r.copied += len(choices) * cost
	return all
}

func (b binding) substitute(text string) string {
	return nameOrQuoted().ReplaceAllStringFunc(text, func(name string) string { return cmp.Or(b[name], name) })
}

// linking returns the copies of a conflict, a chain or a member of a level. It leaves out a copy
// that runs past the end of a range, that names a decision which a guard has left out, or in
// which two names have become one, as d(X) and d(Y) do when X is Y. If none would be left, all stay.
func (r *reader) linking(line int, texts ...string) [][]string {
	all := r.copies(line, texts...)
	names := namesIn(texts)
	kept := slices.DeleteFunc(slices.Clone(all), func(written []string) bool {
		now := namesIn(written)
		return len(now) < len(names) || slices.ContainsFunc(now, func(name string) bool { return r.optional[name] && !r.declared[name] })
	})
	if len(kept) == 0 {
		return all
	}
	return kept
}

// namesIn returns the different names in the parts of a conflict or a chain.
func namesIn(texts []string) (names []string) {
	for _, text := range texts {
		names = append(names, linkMember().FindAllString(text, -1)...)
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

var linkMember = source.Pattern(`(?:\([^()]*\)|<->|[^<≺,])+`)

// fullName gives a decision the placeholders of its formula that its name lacks, so
// that its copies have different names.
func (r *reader) fullName(name, formula string) string {
	inName := r.mentioned(r.spaceArguments(name))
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
