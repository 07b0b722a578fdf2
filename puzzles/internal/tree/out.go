package tree

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// An Out is a value on its way to a YAML file.
type Out yaml.Node

// Block returns an empty map with a line an entry.
func Block() *Out { return &Out{Kind: yaml.MappingNode} }

// Flow returns an empty map on one line.
func Flow() *Out { return &Out{Kind: yaml.MappingNode, Style: yaml.FlowStyle} }

// BlockList returns an empty list with a line an item.
func BlockList() *Out { return &Out{Kind: yaml.SequenceNode} }

// FlowList returns a list of names on one line.
func FlowList(names ...string) *Out {
	list := &Out{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, name := range names {
		list.Add(Text(name))
	}
	return list
}

// Text returns a string, in quotes if any YAML reader could take it for something else.
func Text(s string) *Out {
	out := &Out{Kind: yaml.ScalarNode, Tag: "!!str", Value: s}
	if len(s) <= 3 && slices.Contains([]string{"y", "n", "yes", "no", "on", "off", "<<", "="}, strings.ToLower(s)) {
		out.Style = yaml.DoubleQuotedStyle
	}
	return out
}

// Plain is [Text], but it leaves numbers and truth values without quotes.
func Plain(s string) *Out {
	if _, err := strconv.Atoi(s); err == nil || s == "true" || s == "false" {
		return &Out{Kind: yaml.ScalarNode, Value: s}
	}
	return Text(s)
}

// Int returns a number.
func Int(n int) *Out { return &Out{Kind: yaml.ScalarNode, Value: strconv.Itoa(n)} }

// Add appends an item to a list, which it returns.
func (o *Out) Add(item *Out) *Out {
	o.Content = append(o.Content, (*yaml.Node)(item))
	return o
}

// Set appends an entry to a map, which it returns.
func (o *Out) Set(key string, value *Out) *Out { return o.Add(Text(key)).Add(value) }

// SetIfAny is [Out.Set] for a list or map that is left out when empty.
func (o *Out) SetIfAny(key string, value *Out) {
	if len(value.Content) > 0 {
		o.Set(key, value)
	}
}

// YAML returns the text of the value.
func (o *Out) YAML() ([]byte, error) {
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err := cmp.Or(encoder.Encode((*yaml.Node)(o)), encoder.Close())
	return text.Bytes(), err
}
