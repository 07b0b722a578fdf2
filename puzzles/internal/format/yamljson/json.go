package yamljson

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// JSON reads one JSON value.
func JSON(text string) (*Node, error) {
	err := json.Unmarshal([]byte(text), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:max(0, syntax.Offset-1)], "\n")
		switch {
		case strings.Contains(syntax.Error(), "unexpected end"):
			return nil, source.Errorf(line, "the file is cut short: its JSON does not end")
		case strings.Contains(syntax.Error(), "max depth"):
			return nil, tooDeep(line)
		}
		return nil, source.Errorf(line, "not valid JSON: %w", err)
	}
	if err != nil {
		return nil, err
	}
	w := jsonWalker{text: text, line: 1}
	root := w.value(0)
	return root, w.Err
}

// A jsonWalker walks text that is known to be valid. With json.Decoder.Token in its
// place, a file of 100,000 operations takes over half as long again to read.
type jsonWalker struct {
	source.Fault
	text        string
	line, nodes int
}

// next skips to the next value or closing bracket, and returns its first byte.
func (w *jsonWalker) next() byte {
	for ; strings.IndexByte(" \t\r\n,:", w.text[0]) >= 0; w.text = w.text[1:] {
		if w.text[0] == '\n' {
			w.line++
		}
	}
	return w.text[0]
}

func (w *jsonWalker) value(depth int) *Node {
	first := w.next()
	n := &Node{Kind: Scalar, Line: w.line}
	w.nodes++
	switch {
	case depth > source.MaxDepth:
		w.Fail(tooDeep(w.line))
	case w.nodes > source.MaxValues:
		w.Fail(source.TooMany(w.line, "values", source.MaxValues))
	case first == '[':
		n.Kind = List
		w.members(n, depth)
	case first == '{':
		n.Kind = Map
		w.members(n, depth)
	case first == '"':
		n.Text = source.Prose(w.quoted())
	default:
		end := strings.IndexAny(w.text, " \t\r\n,]}")
		if end < 0 {
			end = len(w.text)
		}
		n.Text, w.text = w.text[:end], w.text[end:]
		if n.Text == "null" {
			n.Kind, n.Text = Null, ""
		}
	}
	return n
}

// members reads a list or an object, with its brackets.
func (w *jsonWalker) members(n *Node, depth int) {
	w.text = w.text[1:]
	for c := w.next(); c != ']' && c != '}'; c = w.next() {
		if n.Kind == List {
			n.Items = append(n.Items, w.value(depth+1))
		} else {
			f := Field{Line: w.line, Key: source.Name(w.quoted())}
			f.Value = w.value(depth + 1)
			n.Fields = append(n.Fields, f)
		}
		if w.Failed() {
			return
		}
	}
	w.text = w.text[1:]
	w.Fail(Unique(n.Fields))
}

func (w *jsonWalker) quoted() string {
	end := 1
	for ; w.text[end] != '"'; end++ {
		if w.text[end] == '\\' {
			end++
		}
	}
	text := w.text[1:end]
	if strings.Contains(text, `\`) {
		w.Fail(json.Unmarshal([]byte(w.text[:end+1]), &text))
	}
	w.text = w.text[end+1:]
	return text
}
