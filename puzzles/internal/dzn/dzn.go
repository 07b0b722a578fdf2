// Package dzn parses MiniZinc data files into a tree: a map from each name to
// its value. Arrays, sets and ranges all become lists.
package dzn

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// Detect reports whether a text opens with an assignment that a semicolon ends.
func Detect(text string) bool {
	p := parser{text: text, line: 1}
	p.advance()
	if !isWord(p.token) {
		return false
	}
	p.advance()
	return p.token == "=" && regexp.MustCompile(`^[^=]*;`).MatchString(p.text) && strings.ContainsAny(p.text, "[")
}

// Parse reads the assignments of a data file.
func Parse(text string) (*tree.Node, error) {
	p := parser{text: text, line: 1, numbers: map[string]string{}}
	root := &tree.Node{Kind: tree.Map, Line: 1}
	for p.advance(); p.token != "" && p.err == nil; {
		f := tree.Field{Key: p.token, Line: p.line}
		if !isWord(p.token) {
			p.unexpected("a name")
		}
		p.advance()
		p.expect("=")
		f.Value = p.value(0)
		if p.token != "" { // the last semicolon is optional
			p.expect(";")
		}
		if f.Value.Is(tree.Scalar) {
			p.numbers[f.Key] = f.Value.Text
		}
		root.Fields = append(root.Fields, f)
	}
	if p.err != nil {
		return nil, p.err
	}
	return root, tree.Unique(root.Fields)
}

// After an error, a parser sees only the end of the text.
type parser struct {
	text, token  string
	line, values int
	numbers      map[string]string // the scalars assigned so far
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

func (p *parser) node(kind tree.Kind, text string) *tree.Node {
	p.values++
	if p.values > source.MaxValues {
		p.fail(source.TooMany(p.line, "values", source.MaxValues))
	}
	return &tree.Node{Kind: kind, Line: p.line, Text: source.Name(text)}
}

func (p *parser) value(depth int) *tree.Node {
	if depth > source.MaxDepth {
		p.fail(source.Errorf(p.line, "arrays are nested too deep: the limit is %d levels", source.MaxDepth))
	}
	n, token := p.node(tree.List, ""), p.token
	switch {
	case p.accept("{"):
		n.Items = p.items(depth)
		p.expect("}")
	case p.accept("["):
		p.array(n, depth)
		p.expect("]")
	case token == "" || len(token) == 1 && !isWordByte(token[0]):
		p.unexpected("a value")
	default:
		n.Kind, n.Text = tree.Scalar, source.Name(strings.Trim(token, `"'`))
		p.advance()
		if p.accept("(") {
			n = p.call(n, p.items(depth))
			p.expect(")")
		} else if p.accept("..") {
			n = p.span(n, p.value(depth+1))
		}
	}
	return n
}

// items reads values with commas between them, and perhaps one after.
func (p *parser) items(depth int) []*tree.Node {
	var items []*tree.Node
	for p.token != "" && strings.IndexByte("]})|", p.token[0]) < 0 {
		items = append(items, p.value(depth+1))
		if !p.accept(",") {
			break
		}
	}
	return items
}

// array reads what is inside [a, b] or [| a, b | c, d |].
func (p *parser) array(n *tree.Node, depth int) {
	if !p.accept("|") {
		n.Items = p.items(depth)
		return
	}
	for p.token != "]" && p.token != "" {
		row := p.node(tree.List, "")
		row.Items = p.items(depth)
		if len(row.Items) > 0 {
			n.Items = append(n.Items, row)
		}
		if len(row.Items) > 0 && len(row.Items) != len(n.Items[0].Items) && p.token != "" {
			p.fail(source.Errorf(row.Line, "this row has %s but the first has %d", source.Count(len(row.Items), "value"), len(n.Items[0].Items)))
		}
		p.expect("|")
	}
}

// span spells a range out. If a bound is a name not assigned yet, it gives Null.
func (p *parser) span(from, to *tree.Node) *tree.Node {
	bound := func(n *tree.Node) (int, error) {
		if text, ok := p.numbers[n.Text]; ok {
			return strconv.Atoi(text)
		}
		return strconv.Atoi(n.Text)
	}
	low, errLow := bound(from)
	high, errHigh := bound(to)
	if errLow != nil || errHigh != nil {
		return p.node(tree.Null, "")
	}
	if float64(high)-float64(low) >= source.MaxValues {
		p.fail(source.TooMany(from.Line, "values", source.MaxValues))
	}
	n := p.node(tree.List, "")
	for i := 0; low <= high && i <= high-low && p.err == nil; i++ {
		n.Items = append(n.Items, p.node(tree.Scalar, strconv.Itoa(low+i)))
	}
	return n
}

// call evaluates array1d and array2d. Where the index sets are names from the
// model, the array stays flat, and its reader finds the shape from the sizes.
func (p *parser) call(name *tree.Node, arguments []*tree.Node) *tree.Node {
	last := len(arguments) - 1
	switch {
	case p.token != ")":
		return name
	case name.Text == "anon_enum" && last == 0:
		return arguments[0]
	case !strings.HasPrefix(name.Text, "array") || last < 0 || !arguments[last].Is(tree.List):
		p.fail(source.Errorf(name.Line, "the call of %s is not understood; write the values out", source.Quote(name.Text)))
		return name
	}
	flat := arguments[last]
	if name.Text != "array2d" || last != 2 || len(arguments[0].Items) == 0 || len(arguments[1].Items) == 0 {
		return flat
	}
	rows, columns := len(arguments[0].Items), len(arguments[1].Items)
	if len(flat.Items) > 0 && flat.Items[0].Is(tree.List) && len(flat.Items) == rows {
		return flat
	}
	if rows*columns != len(flat.Items) {
		p.fail(source.Errorf(name.Line, "the array is declared %d by %d but has %s", rows, columns, source.Count(len(flat.Items), "value")))
		return flat
	}
	matrix := p.node(tree.List, "")
	for items := range slices.Chunk(flat.Items, columns) {
		matrix.Items = append(matrix.Items, &tree.Node{Kind: tree.List, Line: items[0].Line, Items: items})
	}
	return matrix
}
