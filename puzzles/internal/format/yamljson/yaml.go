package yamljson

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// maxAliased limits the values that YAML aliases may add to a file.
const maxAliased = 1_000_000

// YAML reads one YAML document, with aliases and merge keys resolved.
func YAML(text string) (*Node, error) {
	// The parser builds all its nodes at once, so count what starts one beforehand.
	marks := 0
	for _, mark := range []string{",", ":", "[", "{", "- ", "? ", "-\n", "!"} {
		marks += strings.Count(text, mark)
	}
	if marks > source.MaxValues {
		return nil, source.TooMany(0, "values", source.MaxValues)
	}
	// The parser knows only version 1.1. The two differ in what a scalar means, and here all stay text.
	if at := strings.Index(text, "%YAML 1.2"); at == 0 || at > 0 && text[at-1] == '\n' {
		text = text[:at] + "%YAML 1.1" + text[at+len("%YAML 1.2"):]
	}
	text = maskQuestionMarks(text)
	decoder := yaml.NewDecoder(strings.NewReader(text))
	c := converter{tags: bareTags(text)}
	root := &Node{}
	for {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			return root, nil
		} else if err != nil {
			return nil, syntaxError(text, err)
		}
		c.measure(doc.Content[0], 0, 0)
		n := c.convert(doc.Content[0])
		switch {
		case c.Failed():
			return nil, c.Err
		case root.Is(Null):
			root = n
		case !n.Is(Null):
			return nil, source.Errorf(doc.Line, "a second YAML document starts here; keep one puzzle in a file")
		}
	}
}

// questionMark is a code point that Unicode keeps for a program's own use.
const questionMark = "\ufdd0"

var questionInText = source.Pattern(`[^\s\[{,:?-][ \t]*\?+`)

// maskQuestionMarks hides those in text from the parser, which takes the one in [Ready?] for the start of a key.
func maskQuestionMarks(text string) string {
	if !strings.Contains(text, "?") {
		return text
	}
	return questionInText().ReplaceAllStringFunc(text, strings.NewReplacer("?", questionMark).Replace)
}

type position struct{ line, column int }

// bareTags finds each "!" before a space. The parser drops such a tag without a
// trace, which would turn the formula `! p` into `p`.
func bareTags(text string) map[position]bool {
	if !strings.Contains(text, "!") {
		return nil
	}
	found := map[position]bool{}
	at := position{1, 1}
	for i, r := range text {
		if r == '!' && (i+1 == len(text) || text[i+1] <= ' ') {
			found[at] = true
		}
		at.column++
		if r == '\n' || r == '\u0085' || r == '\u2028' || r == '\u2029' {
			at = position{at.line + 1, 1}
		}
	}
	return found
}

func tagError(line int, tag string) error {
	return source.Errorf(line, `YAML takes the unquoted %s for a tag; put the formula in quotes, or write "not" for "!"`, source.Quote(tag))
}

type converter struct {
	source.Fault
	tags    map[position]bool
	aliased int
}

// measure checks the limits before anything is copied. Alias is the line of the alias being followed, if any.
func (c *converter) measure(y *yaml.Node, depth, alias int) {
	if alias > 0 {
		c.aliased += 1 + len(y.Value)/16
	}
	switch {
	case depth > source.MaxDepth:
		c.Fail(tooDeep(y.Line))
	case c.aliased > maxAliased:
		c.Fail(source.TooMany(alias, "values from YAML aliases", maxAliased))
	case y.Kind == yaml.AliasNode:
		c.measure(y.Alias, depth+1, cmp.Or(alias, y.Line))
	}
	for i := 0; i < len(y.Content) && !c.Failed(); i++ {
		c.measure(y.Content[i], depth+1, alias)
	}
}

// convert copies a node.
func (c *converter) convert(y *yaml.Node) *Node {
	switch {
	case y.Style&yaml.TaggedStyle != 0 && !slices.Contains([]string{"!!str", "!!int", "!!float", "!!map", "!!seq"}, y.Tag):
		c.Fail(tagError(y.Line, y.Tag))
	case c.tags[position{y.Line, y.Column}]:
		c.Fail(tagError(y.Line, "!"))
	}
	if c.Failed() {
		return &Node{}
	}
	n := &Node{Line: y.Line}
	switch y.Kind {
	case yaml.AliasNode:
		return c.convert(y.Alias)
	case yaml.SequenceNode:
		n.Kind, n.Items = List, make([]*Node, len(y.Content))
		for i, item := range y.Content {
			n.Items[i] = c.convert(item)
			if c.Failed() {
				break
			}
		}
	case yaml.MappingNode:
		n.Kind = Map
		c.fields(n, y)
	default:
		n.Text = source.Prose(strings.ReplaceAll(y.Value, questionMark, "?"))
		if y.Tag != "!!null" {
			n.Kind = Scalar
		}
	}
	return n
}

func (c *converter) fields(n *Node, y *yaml.Node) {
	var merged []*Node
	for pair := range slices.Chunk(y.Content, 2) {
		key := c.convert(pair[0])
		f := Field{Line: key.Line, Key: key.Name(c, "a key"), Value: c.convert(pair[1])}
		switch {
		case c.Failed():
			return
		case f.Value.Is(Null) && f.Value.Text == "" && strings.Contains(strings.Trim(f.Key, ":"), ":") && pair[0].Style == 0:
			c.Failf(f.Line, "%s needs a space after its colon", source.Quote(f.Key))
		case f.Value.Is(Null) && f.Value.Text == "" && source.IsNumber(f.Key) && len(n.Fields) > 0 && source.IsNumber(n.Fields[len(n.Fields)-1].Value.Text):
			whole := n.Fields[len(n.Fields)-1].Value.Text
			c.Failf(f.Line, "the comma in %s,%s ends a value; for decimals, write %[1]s.%s", whole, f.Key)
		case pair[0].Tag != "!!merge":
			n.Fields = append(n.Fields, f)
		case f.Value.Is(List):
			merged = append(merged, f.Value.Items...)
		default:
			merged = append(merged, f.Value)
		}
	}
	c.Fail(Unique(n.Fields))
	if merged != nil {
		c.merge(n, merged)
	}
}

// merge adds the fields of other maps that n does not have yet.
func (c *converter) merge(n *Node, others []*Node) {
	has := map[string]bool{}
	for _, f := range n.Fields {
		has[f.Key] = true
	}
	for _, other := range others {
		for _, f := range other.Map(c, "the value of <<") {
			if !has[f.Key] {
				has[f.Key], n.Fields = true, append(n.Fields, f)
			}
		}
	}
}
