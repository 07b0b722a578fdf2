package dzn

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// value reads a sum or a range, or a union of sets.
func (p *parser) value(depth int) *yamljson.Node {
	n := p.sum(depth)
	if p.accept("..") {
		n = p.span(n, p.sum(depth), depth)
	}
	if !p.accept("union") {
		return n
	}
	other := p.value(depth + 1)
	for _, set := range []*yamljson.Node{n, other} {
		if !set.Is(yamljson.List) {
			p.unassigned(set)
		}
	}
	for _, item := range other.Items {
		if len(n.Items) > 1000 || !slices.ContainsFunc(n.Items, func(own *yamljson.Node) bool { return own.Text == item.Text }) {
			n.Items = append(n.Items, item)
		}
	}
	return n
}

// sum reads products with plus and minus between them.
func (p *parser) sum(depth int) *yamljson.Node {
	n := p.product(depth)
	for p.token == "+" || strings.HasPrefix(p.token, "-") {
		operator := p.token[:1]
		p.token = p.token[1:]
		if p.token == "" {
			p.advance()
		}
		p.apply(n, operator, p.product(depth))
	}
	return n
}

func (p *parser) product(depth int) *yamljson.Node {
	n := p.term(depth)
	for p.token == "*" || p.token == "div" {
		operator := p.token
		p.advance()
		p.apply(n, operator, p.term(depth))
	}
	return n
}

// apply leaves the result in n, or Null if a name has no value.
func (p *parser) apply(n *yamljson.Node, operator string, other *yamljson.Node) {
	a, errA := strconv.ParseInt(n.Text, 10, 48)
	b, errB := strconv.ParseInt(other.Text, 10, 48)
	switch {
	case errA != nil:
		n.Kind = yamljson.Null
	case errB != nil:
		n.Kind, n.Text = yamljson.Null, other.Text
	case operator == "+":
		n.Text = strconv.FormatInt(a+b, 10)
	case operator == "-":
		n.Text = strconv.FormatInt(a-b, 10)
	case operator == "*":
		n.Text = strconv.FormatFloat(float64(a)*float64(b), 'f', 0, 64)
	case b != 0:
		n.Text = strconv.FormatInt(a/b, 10)
	default:
		p.fail(source.Errorf(other.Line, "this divides by zero"))
	}
	if n.Is(yamljson.Null) && source.IsNumber(n.Text) {
		p.fail(arithmeticError(n.Line))
	}
}

func arithmeticError(line int) error {
	return source.Errorf(line, "only the arithmetic of whole numbers with +, -, * and div is computed; write the values out")
}

func (p *parser) term(depth int) *yamljson.Node {
	if depth > source.MaxDepth {
		p.fail(source.Errorf(p.line, "values are nested too deep, or a name is defined by itself: the limit is %d levels", source.MaxDepth))
	}
	n, token := p.node(yamljson.List, ""), p.token
	p.advance()
	definition, assigned := p.assigned[token]
	switch {
	case token == "{":
		n.Items = p.items(depth)
		p.expect("}")
	case token == "[":
		p.array(n, depth)
		p.expect("]")
	case token == "(":
		n = p.value(depth + 1)
		p.expect(")")
	case token == "" || len(token) == 1 && !isWordByte(token[0]):
		p.token = token
		p.unexpected("a value")
	case p.token == "(":
		n = p.call(token, depth)
	case assigned:
		n = p.valueAt(definition, depth)
		p.Referenced[token] = true
	default:
		n.Kind, n.Text = yamljson.Scalar, source.Name(strings.Trim(token, `"'`))
	}
	return n
}

// valueAt reads the value of a name, and comes back.
func (p *parser) valueAt(definition place, depth int) *yamljson.Node {
	back := p.place
	p.place = definition
	p.advance()
	n := p.value(depth + 1)
	p.values += (len(definition.text) - len(p.text)) / 16 // comments take time too
	if p.err == nil {
		p.place = back
	}
	return n
}

func (p *parser) unassigned(n *yamljson.Node) {
	p.fail(source.Errorf(n.Line, "%s has no value in this file; assign it here, or write the numbers out", source.Quote(n.Text)))
}

// items reads values with commas between them, and perhaps one after.
func (p *parser) items(depth int) []*yamljson.Node {
	var items []*yamljson.Node
	for p.token != "" && strings.IndexByte("]})|", p.token[0]) < 0 {
		item := p.value(depth + 1)
		if item.Is(yamljson.Null) {
			p.unassigned(item)
		}
		items = append(items, item)
		if !p.accept(",") {
			break
		}
	}
	return items
}

// array reads what is inside [a, b] or [| a, b | c, d |].
func (p *parser) array(n *yamljson.Node, depth int) {
	if !p.accept("|") {
		n.Items = p.items(depth)
		return
	}
	for p.token != "]" && p.token != "" {
		row := p.node(yamljson.List, "")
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

// span spells a range out. If a bound is a name with no value, it gives Null.
func (p *parser) span(from, to *yamljson.Node, depth int) *yamljson.Node {
	low, errLow := strconv.Atoi(from.Text)
	high, errHigh := strconv.Atoi(to.Text)
	switch {
	case errLow != nil:
		return p.node(yamljson.Null, from.Text)
	case errHigh != nil:
		return p.node(yamljson.Null, to.Text)
	case depth == 0 && float64(high)-float64(low) >= source.MaxActivities:
		return p.node(yamljson.Scalar, from.Text+".."+to.Text) // no reader takes so long a list, but it may be a horizon
	}
	p.checkRoom(float64(high) - float64(low))
	n := p.node(yamljson.List, "")
	for i := 0; low <= high && i <= high-low && p.err == nil; i++ {
		n.Items = append(n.Items, p.node(yamljson.Scalar, strconv.Itoa(low+i)))
	}
	return n
}

// call evaluates array1d and array2d. Where the index sets are names from the
// model, the array stays flat, and its reader finds the shape from the sizes.
func (p *parser) call(name string, depth int) *yamljson.Node {
	line := p.line
	var arguments []*yamljson.Node
	var sets []IndexSet
	for p.accept("(") || p.accept(",") {
		start := p.place
		arguments = append(arguments, p.value(depth+1))
		written := start.token + start.text[:max(0, min(80, len(start.text)-len(p.text)-len(p.token)))]
		set := IndexSet{Text: source.Name(written), First: 1}
		if first, err := strconv.Atoi(start.token); err == nil {
			set.First = first
		} else if items := arguments[len(arguments)-1].Items; len(items) > 0 && !isWord(items[0].Text) {
			set.First, _ = strconv.Atoi(items[0].Text)
		}
		sets = append(sets, set)
	}
	p.expect(")")
	last := len(arguments) - 1
	flat := arguments[last]
	if name == "anon_enum" && last == 0 {
		return flat
	}
	if !strings.HasPrefix(name, "array") || !flat.Is(yamljson.List) {
		p.fail(source.Errorf(line, "the call of %s is not understood; write the values out", source.Quote(name)))
	}
	p.Indexes[flat] = sets[:last]
	if name != "array2d" || last != 2 || len(arguments[0].Items) == 0 || len(arguments[1].Items) == 0 {
		return flat
	}
	rows, columns := len(arguments[0].Items), len(arguments[1].Items)
	if len(flat.Items) > 0 && flat.Items[0].Is(yamljson.List) && len(flat.Items) == rows {
		return flat
	}
	if rows*columns != len(flat.Items) {
		p.fail(source.Errorf(line, "the array is declared %d by %d but has %s", rows, columns, source.Count(len(flat.Items), "value")))
		return flat
	}
	flat.Items = flat.Rows(columns)
	return flat
}
