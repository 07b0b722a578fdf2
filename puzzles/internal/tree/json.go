package tree

import (
	"encoding/json"
	"errors"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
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
	return (&jsonWalker{text: text, line: 1}).value(0)
}

// A jsonWalker walks text that is known to be valid. The standard decoder gives
// no line numbers, and its tokens are slow on large matrices.
type jsonWalker struct {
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

func (w *jsonWalker) value(depth int) (*Node, error) {
	first := w.next()
	if depth > source.MaxDepth {
		return nil, tooDeep(w.line)
	}
	w.nodes++
	if w.nodes > source.MaxValues {
		return nil, source.TooMany(w.line, "values", source.MaxValues)
	}
	n := &Node{Kind: Scalar, Line: w.line}
	switch first {
	case '[', '{':
		return n, w.members(n, first == '{', depth)
	case '"':
		text, err := w.quoted()
		n.Text = source.Prose(text)
		return n, err
	}
	end := strings.IndexAny(w.text, " \t\r\n,]}")
	if end < 0 {
		end = len(w.text)
	}
	n.Text, w.text = w.text[:end], w.text[end:]
	if n.Text == "null" {
		n.Kind, n.Text = Null, ""
	}
	return n, nil
}

func (w *jsonWalker) members(n *Node, object bool, depth int) (err error) {
	n.Kind = List
	if object {
		n.Kind = Map
	}
	w.text = w.text[1:]
	for c := w.next(); c != ']' && c != '}'; c = w.next() {
		f := Field{Line: w.line}
		if object {
			f.Key, err = w.quoted()
			if err != nil {
				return err
			}
			f.Key = source.Name(f.Key)
		}
		f.Value, err = w.value(depth + 1)
		if err != nil {
			return err
		}
		if object {
			n.Fields = append(n.Fields, f)
		} else {
			n.Items = append(n.Items, f.Value)
		}
	}
	w.text = w.text[1:]
	return Unique(n.Fields)
}

func (w *jsonWalker) quoted() (text string, err error) {
	end := 1
	for ; w.text[end] != '"'; end++ {
		if w.text[end] == '\\' {
			end++
		}
	}
	text = w.text[1:end]
	if strings.Contains(text, `\`) {
		err = json.Unmarshal([]byte(w.text[:end+1]), &text)
	}
	w.text = w.text[end+1:]
	return text, err
}
