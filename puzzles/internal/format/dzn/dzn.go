// Package dzn parses MiniZinc data files into a tree: a map from each name to
// its value. Arrays, sets and ranges all become lists.
package dzn

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// Detect reports whether a text opens with an assignment that a semicolon ends.
func Detect(text string) bool {
	p := parser{place: place{text: text, line: 1}}
	p.advance()
	if !isWord(p.token) {
		return false
	}
	p.advance()
	return p.token == "=" && regexp.MustCompile(`^[^=]*;`).MatchString(p.text) && strings.ContainsAny(p.text, "[")
}

// Data are the assignments of a file.
type Data struct {
	Root *yamljson.Node
	// Referenced has the names that other values are written with.
	Referenced map[string]bool
	// Indexes has the index sets of the arrays that state them.
	Indexes map[*yamljson.Node][]IndexSet
}

// An IndexSet is an argument of array1d or array2d.
type IndexSet struct {
	Text  string // as written: "0..n-1", "JOB"
	First int
}

// Parse reads a data file.
func Parse(text string) (*Data, error) {
	data := &Data{Root: &yamljson.Node{Kind: yamljson.Map, Line: 1}, Referenced: map[string]bool{}, Indexes: map[*yamljson.Node][]IndexSet{}}
	p := parser{place: place{text: text, line: 1}, Data: data, assigned: assignments(text)}
	// Ranges and names stand for many values, so a small file gets a lower limit.
	p.most = min(source.MaxValues, source.MaxActivities+50*len(text))
	p.advance()
	for p.token != "" && p.err == nil {
		f := yamljson.Field{Key: p.token, Line: p.line}
		if !isWord(p.token) {
			p.unexpected("a name")
		}
		p.advance()
		p.expect("=")
		f.Value = p.value(0)
		if p.token != "" { // the last semicolon is optional
			p.expect(";")
		}
		data.Root.Fields = append(data.Root.Fields, f)
	}
	if p.err != nil {
		return nil, p.err
	}
	return data, yamljson.Unique(data.Root.Fields)
}

// assignments finds where the value of each name starts, since a name may be used before it.
func assignments(text string) map[string]place {
	p := parser{place: place{text: text, line: 1}}
	places := map[string]place{}
	before := ""
	p.advance()
	for p.token != "" {
		if p.token == "=" {
			places[before] = p.place
		}
		before = p.token
		p.advance()
	}
	return places
}

// A place is a token, with the text after it.
type place struct {
	text, token string
	line        int
}

// After an error, a parser sees only the end of the text.
type parser struct {
	place
	*Data
	assigned     map[string]place
	values, most int
	err          error
}

func isWordByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' || c >= 0x80
}

func isWord(token string) bool { return token != "" && isWordByte(token[0]) && token[0] > '9' }

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
		p.text, p.token = "", ""
	}
}

func (p *parser) unexpected(want string) {
	if p.token == "" {
		p.fail(source.Errorf(p.line, "the file is cut short: expected %s", want))
	}
	if slices.Contains([]string{"/", "^", "mod"}, p.token) {
		p.fail(arithmeticError(p.line))
	}
	p.fail(source.Errorf(p.line, "expected %s in MiniZinc data, not %s", want, source.Quote(p.token)))
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.unexpected(strconv.Quote(token))
	}
}

func (p *parser) accept(token string) bool {
	if p.token != token {
		return false
	}
	p.advance()
	return true
}

// skip passes blanks and comments.
func (p *parser) skip() {
	for p.text != "" {
		rest := p.text[1:]
		switch {
		case p.text[0] == '%':
			_, rest, _ = strings.Cut(p.text, "\n")
		case strings.HasPrefix(p.text, "/*"):
			_, rest, _ = strings.Cut(p.text, "*/")
		case p.text[0] > ' ':
			return
		}
		if rest != "" {
			p.line += strings.Count(p.text[:len(p.text)-len(rest)], "\n")
		}
		p.text = rest
	}
}

func (p *parser) advance() {
	p.skip()
	text, n := p.text, 1
	switch {
	case text == "":
		n = 0
	case strings.HasPrefix(text, ".."):
		n = 2
	case text[0] == '"' || text[0] == '\'':
		n = 2 + strings.IndexByte(text[1:], text[0])
	case isWordByte(text[0]) || text[0] == '-':
		for n < len(text) && (isWordByte(text[n]) || text[n] == '.' && !strings.HasPrefix(text[n:], "..")) {
			n++
		}
	}
	p.token, p.text = text[:n], text[n:]
}

func (p *parser) node(kind yamljson.Kind, text string) *yamljson.Node {
	p.values++
	p.checkRoom(0)
	return &yamljson.Node{Kind: kind, Line: p.line, Text: source.Name(text)}
}

func (p *parser) checkRoom(more float64) {
	if more > float64(p.most-p.values) {
		p.fail(source.TooMany(p.line, "values for a file of this size", p.most))
	}
}
