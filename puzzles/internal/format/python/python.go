// Package python reads the lists that people paste from a Python program.
//
// It runs nothing. It keeps the assignments of literals, spells them as YAML's
// flow style on the same lines, and leaves the parsing to that.
package python

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

const (
	target = `[ \t]*([A-Za-z_]\w*)[ \t]*(?::[^=\n]+)?=[ \t]*(?:(?:np|numpy)\.array)?`
	gap    = `\s*(?:#.*\s*)*`
)

var (
	detectPattern     = source.Pattern(`(?m:^)` + target + `(?:\{|\[\]|[\[(]` + gap + `[\[({])|^` + gap + `(?:\[` + gap + `)+\(`)
	assignmentPattern = source.Pattern(`^` + target + `([\[({].*|[\d.]+\s*(?:#.*)?)$`)
	changePattern     = source.Pattern(`^\s*(?:del\s+)?(\w+)\s*(?:\.(?:append|extend|insert|pop|remove|reverse|sort|update)\b|(?:\[[^=]*\])?\s*[-+*/]?=[^=])`)
	stringPattern     = source.Pattern(`"""(?s:.*?)"""|'''(?s:.*?)'''|"[^"\n]*"|'[^'\n]*'|#.*`)
	tokenPattern      = source.Pattern(`"[^"]*"|'[^']*'|#.*|[\[\](){}:;]|\bNone\b`)
)

// Detect reports whether a text assigns a nested list, an empty one or a dictionary, or opens with a list of tuples.
func Detect(text string) bool { return detectPattern().MatchString(text[:min(len(text), 1<<14)]) }

// Parse returns a map from each name to its literal; lists that have no name
// are under "jobs". Skipped is the first line of other code, or 0.
func Parse(text string) (root *yamljson.Node, skipped int, err error) {
	var flow strings.Builder
	assigned := map[string]bool{}
	var line, depth int
	var calls []string // the names of arrays, whose outer brackets are those of a call
	bare := false
	for content := range strings.Lines(withoutDocstrings(text)) {
		line++
		content = strings.TrimSpace(content)
		m := assignmentPattern().FindStringSubmatch(content)
		switch {
		case depth > 0, content == "", content[0] == '#':
		case content[0] == '[' && len(assigned) == 0:
			bare = true
		case m != nil && !bare && (skipped == 0 || !assigned[m[1]] && strings.ContainsAny(m[2][:1], "[({") && !computed(m[2])):
			assigned[m[1]] = true
			content = m[1] + ":" + m[2]
			if strings.Contains(strings.TrimSuffix(m[0], m[2]), ".array") {
				calls = append(calls, m[1])
			}
		default:
			if change := changePattern().FindStringSubmatch(content); change != nil && assigned[change[1]] {
				return nil, 0, source.Errorf(line, "the program changes %s here, and pbsviz does not run it; print the list and paste that", source.Quote(change[1]))
			}
			if skipped == 0 && len(assigned) > 0 {
				skipped = line
			}
			content = ""
		}
		content = strings.TrimSpace(respell(content, &depth))
		if depth == 0 && content != "" {
			content = strings.TrimSuffix(content, ",") + ","
		}
		flow.WriteString(content + "\n")
	}
	if depth > 0 {
		return nil, 0, source.Errorf(line, "the file is cut short: a bracket is not closed")
	}
	wrapped := "{" + flow.String() + "}"
	if bare {
		wrapped = "{jobs: [" + flow.String() + "]}"
	}
	root, err = yamljson.YAML(wrapped)
	if err != nil {
		return nil, 0, source.Errorf(source.Line(err), "expected a Python list of numbers and names here, with no expressions (%w)", err)
	}
	for _, name := range calls {
		if value := root.Get(name); value != nil && len(value.Items) > 0 {
			*value = *value.Items[0]
		}
	}
	if jobs := root.Get("jobs"); bare && len(jobs.Items) == 1 && nesting(jobs) > 3 {
		*jobs = *jobs.Items[0]
	}
	return gather(root), skipped, nil
}

// withoutDocstrings keeps only the line ends of the strings in triple quotes, whose examples are no data.
func withoutDocstrings(text string) string {
	return stringPattern().ReplaceAllStringFunc(text, func(token string) string {
		if !strings.HasPrefix(token, `"""`) && !strings.HasPrefix(token, "'''") {
			return token
		}
		return strings.Repeat("\n", strings.Count(token, "\n"))
	})
}

// computed reports whether a value is empty, to be filled by the code after it, or is a comprehension.
func computed(value string) bool {
	return strings.Contains(value, " for ") || strings.HasPrefix(value, "[]") || strings.HasPrefix(value, "{}")
}

// respell turns tuples into lists and drops a comment. It keeps count of the open brackets.
func respell(content string, depth *int) string {
	return tokenPattern().ReplaceAllStringFunc(content, func(token string) string {
		switch token[0] {
		case '(', '[', '{':
			*depth++
		case ')', ']', '}':
			*depth--
		case '#', ';':
			return ""
		}
		if other, ok := map[string]string{"(": "[", ")": "]", ":": ": ", "None": "null"}[token]; ok {
			return other
		}
		return token
	})
}

// gather calls a program's only list of jobs "jobs", and makes one of several lists of pairs such as job1 and job2.
func gather(root *yamljson.Node) *yamljson.Node {
	var lists []int
	for i, f := range root.Fields {
		if nesting(f.Value) > 1 {
			lists = append(lists, i)
		}
	}
	if len(lists) == 1 && nesting(root.Fields[lists[0]].Value) > 2 {
		root.Fields[lists[0]].Key = "jobs"
	}
	isJob := func(f yamljson.Field) bool {
		return nesting(f.Value) == 2 && columns.Of(f.Key).Role == columns.Job && columns.Of(f.Key).Counter != ""
	}
	if jobs := slices.DeleteFunc(slices.Clone(root.Fields), func(f yamljson.Field) bool { return !isJob(f) }); len(jobs) > 0 {
		root.Fields = append(slices.DeleteFunc(root.Fields, isJob), yamljson.Field{Key: "jobs", Value: &yamljson.Node{Kind: yamljson.Map, Fields: jobs}})
	}
	return root
}

// nesting returns how many lists and maps lie around the first value.
func nesting(n *yamljson.Node) int {
	switch {
	case len(n.Items) > 0:
		return 1 + nesting(n.Items[0])
	case len(n.Fields) > 0:
		return 1 + nesting(n.Fields[0].Value)
	}
	return 0
}
