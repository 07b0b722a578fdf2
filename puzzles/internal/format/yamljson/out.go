package yamljson

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// An Out is a value on its way to a YAML file. It is far smaller than a [yaml.Node].
type Out struct {
	Content []*Out
	Value   string
	kind    yaml.Kind
	style   yaml.Style
	text    bool // a string, even if it looks like a number
}

// Block returns an empty map with a line an entry.
func Block() *Out { return &Out{kind: yaml.MappingNode} }

// Flow returns an empty map on one line.
func Flow() *Out { return &Out{kind: yaml.MappingNode, style: yaml.FlowStyle} }

// BlockList returns an empty list with a line an item.
func BlockList() *Out { return &Out{kind: yaml.SequenceNode} }

// FlowList returns a list of names on one line.
func FlowList(names ...string) *Out {
	list := &Out{kind: yaml.SequenceNode, style: yaml.FlowStyle}
	for _, name := range names {
		list.Add(Text(name))
	}
	return list
}

// Text returns a string, in quotes if any YAML reader could take it for something else.
func Text(s string) *Out {
	out := &Out{kind: yaml.ScalarNode, text: true, Value: s}
	if len(s) <= 3 && slices.Contains([]string{"y", "n", "yes", "no", "on", "off", "<<", "="}, strings.ToLower(s)) {
		out.style = yaml.DoubleQuotedStyle
	}
	return out
}

// Plain is [Text], but it leaves numbers and truth values without quotes.
func Plain(s string) *Out {
	if _, err := strconv.Atoi(s); err == nil || s == "true" || s == "false" {
		return &Out{kind: yaml.ScalarNode, Value: s}
	}
	return Text(s)
}

// Int returns a number.
func Int(n int) *Out { return Number(strconv.Itoa(n)) }

// Number returns a number that is already written out.
func Number(digits string) *Out { return &Out{kind: yaml.ScalarNode, Value: digits} }

// Add appends an item to a list, which it returns.
func (o *Out) Add(item *Out) *Out {
	o.Content = append(o.Content, item)
	return o
}

// Set appends an entry to a map, which it returns.
func (o *Out) Set(key string, value *Out) *Out { return o.Add(Text(key)).Add(value) }

// SetIfAny is [Out.Set] for a text, list or map that is left out when empty.
func (o *Out) SetIfAny(key string, value *Out) {
	if value.Value != "" || len(value.Content) > 0 {
		o.Set(key, value)
	}
}

// chunk is how many keys, values or items of a section are encoded at once. The
// encoder keeps some 10 KB for each until it is done.
const chunk = 512

// YAML returns the text of a map with a line an entry.
func (o *Out) YAML() ([]byte, error) {
	var text []byte
	for entry := range slices.Chunk(o.Content, 2) {
		key, part := entry[0], *entry[1]
		parts := [][]*Out{part.Content}
		if part.style != yaml.FlowStyle && len(part.Content) > chunk {
			parts = slices.Collect(slices.Chunk(part.Content, chunk))
		}
		for i, content := range parts {
			part.Content = content
			var piece bytes.Buffer
			encoder := yaml.NewEncoder(&piece)
			encoder.SetIndent(2)
			if err := cmp.Or(encoder.Encode(Block().Add(key).Add(&part).node()), encoder.Close()); err != nil {
				return nil, err
			}
			if i > 0 {
				_, _ = piece.ReadBytes('\n') // the key has been written
			}
			text = append(text, piece.Bytes()...)
		}
	}
	return text, nil
}

func (o *Out) node() *yaml.Node {
	n := &yaml.Node{Kind: o.kind, Style: o.style, Value: o.Value}
	if o.text {
		n.Tag = "!!str"
	}
	for _, inner := range o.Content {
		n.Content = append(n.Content, inner.node())
	}
	return n
}
