package source

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Name makes text safe to print on one line. Line breaks and tabs become
// spaces. Other control characters are spelled out, as in `\x1b`, so that names
// which differ in them stay different.
func Name(s string) string { return strings.TrimSpace(escape(s, ' ')) }

// Prose is [Name] for text of several lines.
func Prose(s string) string { return strings.TrimSpace(escape(s, '\n')) }

func escape(s string, newline rune) string {
	if !strings.ContainsFunc(s, unsafe) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '\n':
			b.WriteRune(newline)
		case r == '\t':
			b.WriteByte(' ')
		case !unsafe(r) || r == utf8.RuneError:
			b.WriteRune(r)
		case r < 0x100:
			fmt.Fprintf(&b, `\x%02x`, r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
	}
	return b.String()
}

func unsafe(r rune) bool {
	if r < 0xa0 {
		return unicode.IsControl(r)
	}
	return r == utf8.RuneError || r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// Key reduces a column heading or a field name to its letters and digits, in
// lower case and without accents: "Processing_Time" becomes "processingtime".
func Key(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(s))
}

// Split returns the parts of a text between any of some separators, without empty ones.
func Split(text, separators string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
}

// Pattern returns a regular expression that is compiled on first use, so that it adds
// nothing to the time that the program takes to start.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
