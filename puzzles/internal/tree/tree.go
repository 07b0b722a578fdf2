// Package tree reads YAML and JSON into one tree of text with line numbers.
// Scalars stay text until a reader asks for a number, so a machine called `no`
// or `07` keeps its name.
package tree

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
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

// Map returns the fields of a map; Null has none. What names the value in a
// message. If keys are given, any other key is an error.
func (n *Node) Map(what string, keys ...string) ([]Field, error) {
	if n.Is(Null) || n.Is(List) && len(n.Items) == 0 {
		return nil, nil
	}
	if n.Kind != Map {
		return nil, n.mismatch(what, "a map, such as {name: value}")
	}
	for _, f := range n.Fields {
		if len(keys) > 0 && !slices.Contains(keys, f.Key) {
			return nil, source.Errorf(f.Line, "unknown key %s in %s%s", source.Quote(f.Key), what, source.Choices(f.Key, keys))
		}
	}
	return n.Fields, nil
}

// List returns the items of a list. Null has none, and a lone scalar is a list of one.
func (n *Node) List(what string) ([]*Node, error) {
	switch {
	case n.Is(Null), n.Is(Map) && len(n.Fields) == 0:
		return nil, nil
	case n.Kind == Scalar:
		return []*Node{n}, nil
	case n.Kind == Map:
		return nil, n.mismatch(what, "a list, such as [a, b]")
	}
	return n.Items, nil
}

// Prose returns a scalar's text, line breaks included; Null gives "".
func (n *Node) Prose(what string) (string, error) {
	if n.Is(Null) {
		return "", nil
	}
	if n.Kind != Scalar {
		return "", n.mismatch(what, `text (put it in quotes if it has ": " or starts with a bracket)`)
	}
	return n.Text, nil
}

// Name returns a scalar's text on one line. Here `null` is a name like any other.
func (n *Node) Name(what string) (string, error) {
	if n != nil && n.Kind == Null {
		return n.Text, nil
	}
	text, err := n.Prose(what)
	return strings.ReplaceAll(text, "\n", " "), err
}

// Names returns the names in a list.
func (n *Node) Names(what string) ([]string, error) {
	items, err := n.List(what)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, item := range items {
		name, err := item.Name("an entry of " + what)
		if err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, nil
}

// Int returns a whole number that is not negative.
func (n *Node) Int(what string) (int, error) {
	switch {
	case n == nil:
		return source.Int("", 0, what)
	case n.Kind == List || n.Kind == Map:
		return 0, n.mismatch(what, "a number")
	}
	return source.Int(n.Text, n.Line, what)
}

// Ints returns the numbers in a list.
func (n *Node) Ints(what string) ([]int, error) {
	items, err := n.List(what)
	if err != nil {
		return nil, err
	}
	numbers := make([]int, len(items))
	entry := "an entry of " + what
	for i, item := range items {
		numbers[i], err = item.Int(entry)
		if err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

func (n *Node) mismatch(what, want string) error {
	got := source.Quote(n.Text)
	switch n.Kind {
	case List:
		got = "a list"
	case Map:
		got = "a map"
	}
	return source.Errorf(n.Line, "%s must be %s, not %s", what, want, got)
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
