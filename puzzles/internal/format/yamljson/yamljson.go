// Package yamljson reads YAML and JSON into one tree of text with line numbers.
// Scalars stay text until a reader asks for a number, so a machine called `no`
// or `07` keeps its name.
package yamljson

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds of node.
const (
	Null Kind = iota
	Scalar
	List
	Map
)

// A Node is a value. A nil *Node is an absent one, and reads as [Null].
type Node struct {
	Kind   Kind
	Line   int
	Text   string  // of a Scalar, or as a Null was spelled; safe to print
	Items  []*Node // of a List
	Fields []Field // of a Map, in the order of the file, each key once
}

// A Field is an entry of a map.
type Field struct {
	Key   string
	Line  int
	Value *Node
}

// A Reader keeps the first error of the methods that ask a node for a value of some
// shape, as a [source.Fault] does. After one, they find no more fields and items.
type Reader interface {
	Fail(error)
	Failed() bool
}

// Is reports whether the node is of a kind.
func (n *Node) Is(kind Kind) bool {
	if n == nil {
		return kind == Null
	}
	return n.Kind == kind
}

// Get returns the value of a key, or nil.
func (n *Node) Get(key string) *Node {
	if n != nil {
		for _, f := range n.Fields {
			if f.Key == key {
				return f.Value
			}
		}
	}
	return nil
}

// Rows cuts the items of a list into lists of one width.
func (n *Node) Rows(width int) (rows []*Node) {
	for items := range slices.Chunk(n.Items, width) {
		rows = append(rows, &Node{Kind: List, Line: items[0].Line, Items: items})
	}
	return rows
}

// Map returns the fields of a map; Null has none. What names the value in a
// message. If keys are given, any other key is an error.
func (n *Node) Map(r Reader, what string, keys ...string) []Field {
	if r.Failed() || n.Is(Null) || n.Is(List) && len(n.Items) == 0 {
		return nil
	}
	if n.Kind != Map {
		n.mismatch(r, what, "a map, such as {name: value}")
	}
	for _, f := range n.Fields {
		if len(keys) > 0 && !slices.Contains(keys, f.Key) {
			r.Fail(source.Errorf(f.Line, "unknown key %s in %s%s", source.Quote(f.Key), what, source.Choices(f.Key, keys)))
			return nil
		}
	}
	return n.Fields
}

// List returns the items of a list. Null has none, and a lone scalar is a list of one.
func (n *Node) List(r Reader, what string) []*Node {
	switch {
	case r.Failed(), n.Is(Null):
		return nil
	case n.Kind == Scalar:
		return []*Node{n}
	case len(n.Fields) > 0:
		n.mismatch(r, what, "a list, such as [a, b]")
	}
	return n.Items
}

// Prose returns a scalar's text, line breaks included; Null gives "".
func (n *Node) Prose(r Reader, what string) string {
	if n.Is(Null) {
		return ""
	}
	if n.Kind != Scalar {
		n.mismatch(r, what, `text (put it in quotes if it has ": " or starts with a bracket)`)
	}
	return n.Text
}

// Name returns a scalar's text on one line. Here `null` is a name like any other.
func (n *Node) Name(r Reader, what string) string {
	if n != nil && n.Kind == Null {
		return n.Text
	}
	return strings.ReplaceAll(n.Prose(r, what), "\n", " ")
}

// OneOf is [source.OneOf] for the name in a node.
func OneOf[T ~string](r Reader, n *Node, what string, known ...T) T {
	value, err := source.OneOf(strings.TrimPrefix(what, "the "), n.Name(r, what), known...)
	if err != nil {
		r.Fail(&source.Error{Line: n.Line, Err: err})
	}
	return value
}

// Names returns the names in a list.
func (n *Node) Names(r Reader, what string) (names []string) {
	for _, item := range n.List(r, what) {
		names = append(names, item.Name(r, "an entry of "+what))
	}
	return names
}

// Int returns a whole number that is not negative.
func (n *Node) Int(r Reader, what string) int { return n.number(r, what, source.Int) }

// Time returns a [source.Time].
func (n *Node) Time(r Reader, what string) int { return n.number(r, what, source.Time) }

func (n *Node) number(r Reader, what string, read func(string, int, string) (int, error)) int {
	n = cmp.Or(n, &Node{})
	if n.Kind == List || n.Kind == Map {
		n.mismatch(r, what, "a number")
	}
	number, err := read(n.Text, n.Line, what)
	r.Fail(err)
	return number
}

// Ints returns the numbers in a list.
func (n *Node) Ints(r Reader, what string) (numbers []int) {
	entry := "an entry of " + what
	for _, item := range n.List(r, what) {
		numbers = append(numbers, item.Int(r, entry))
	}
	return numbers
}

func (n *Node) mismatch(r Reader, what, want string) {
	got := source.Quote(n.Text)
	switch n.Kind {
	case List:
		got = "a list"
	case Map:
		got = "a map"
	}
	r.Fail(source.Errorf(n.Line, "%s must be %s, not %s", what, want, got))
}

// Unique refuses a key that appears twice, since one of its values would be lost.
func Unique(fields []Field) error {
	if len(fields) < 2 {
		return nil
	}
	lines := map[string]int{}
	for _, f := range fields {
		if first, ok := lines[f.Key]; ok {
			return source.Errorf(f.Line, "%s appears twice; it is also on line %d", source.Quote(f.Key), first)
		}
		lines[f.Key] = f.Line
	}
	return nil
}

func tooDeep(line int) error {
	return source.Errorf(line, "lists and maps are nested too deep: the limit is %d levels", source.MaxDepth)
}
