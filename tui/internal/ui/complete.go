package ui

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// Completing is [Prompt] for a text with names in it, which tab completes. It is for a text
// that takes a job to judge, so it can open again with the error of the last one.
func Completing(h Host, title, question, value string, names []string, failed error, accept func(string)) {
	h.Push(&prompt{Base: Base{Host: h}, title: title, question: question, field: newField(value), names: names, err: failed, accept: func(text string) error {
		accept(text)
		return nil
	}})
}

// completions returns the names that the last words of a text begin, and what stands before those.
func completions(text string, names []string) (head string, found []string) {
	inWord := false
	for i, r := range text + " " {
		if !inWord {
			found = lists.Filter(names, func(name string) bool { return strings.HasPrefix(name, text[i:]) })
			if len(found) > 0 {
				return text[:i], found
			}
		}
		inWord = unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
	}
	return text, nil
}

// complete puts in the first name that fits, and at each further call the next.
func (p *prompt) complete() {
	text := p.field.Value()
	at := slices.IndexFunc(p.offered, func(name string) bool { return text == p.head+name })
	if at < 0 {
		p.head, p.offered = completions(text, p.names)
	}
	if len(p.offered) > 0 {
		p.field.SetValue(p.head + p.offered[(at+1)%len(p.offered)])
		p.field.CursorEnd()
	}
}

// offers returns the names that tab goes through.
func (p *prompt) offers() []string {
	if p.offered != nil {
		return p.offered
	}
	_, found := completions(p.field.Value(), p.names)
	return found
}
