package yamljson

import (
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// syntaxError gives the YAML parser's complaint a line and, for the usual slips, a cause.
func syntaxError(text string, err error) error {
	line, cause := complaint(err)
	if strings.Contains(cause, "max depth") {
		return tooDeep(line)
	}
	if strings.Contains(cause, "control characters") {
		if at := strings.IndexFunc(text, func(r rune) bool { return unicode.IsControl(r) && !strings.ContainsRune("\n\t", r) }); at >= 0 {
			return source.Errorf(1+strings.Count(text[:at], "\n"), "YAML does not allow control characters, and this line has one")
		}
	}
	lines := strings.SplitAfter(text, "\n")
	line = min(max(line, 1), len(lines))
	// The parser names the start of the enclosing list or map, or the line before.
	// The fault is on the first line with which the text fails in the same way.
	if len(text) < 1<<18 {
		line += sort.Search(len(lines)-line, func(more int) bool {
			err := yaml.Unmarshal([]byte(strings.Join(lines[:line+more], "")), new(yaml.Node))
			if err == nil {
				return false
			}
			_, same := complaint(err)
			return same == cause
		})
	}
	content := lines[line-1]
	if indent := content[:len(content)-len(strings.TrimLeft(content, " \t"))]; strings.Contains(indent, "\t") {
		return source.Errorf(line, "YAML does not allow a tab as indentation; use spaces")
	}
	content = regexp.MustCompile(`"[^"]*"|'[^']*'|(^|\s)#.*`).ReplaceAllString(content, "q")
	if m := regexp.MustCompile(`(?:^|[\[{,]|[:-]\s)\s*(![^\s,\]}=]*)(?:[\s,\]}]|$)`).FindStringSubmatch(content); m != nil {
		return tagError(line, m[1])
	}
	hints := [][2]string{
		{"mapping values are not allowed", `check the indentation, and put text that has ": " in quotes`},
		{"expected key", "check the indentation and the brackets"},
		{"expected ',' or", "a bracket is not closed, or a comma is missing"},
		{"end of stream", "a quote is not closed"},
	}
	if i := slices.IndexFunc(hints, func(h [2]string) bool { return strings.Contains(cause, h[0]) }); i >= 0 {
		cause += "; " + hints[i][1]
	}
	return source.Errorf(line, "not valid YAML: %s", cause)
}

func complaint(err error) (line int, cause string) {
	cause = strings.TrimPrefix(err.Error(), "yaml: ")
	if _, err := fmt.Sscanf(cause, "line %d:", &line); err == nil {
		_, cause, _ = strings.Cut(cause, ": ")
	}
	return line, cause
}
