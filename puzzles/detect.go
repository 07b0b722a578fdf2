package puzzles

import (
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/dzn"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/lekin"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/psplib"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/python"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// sniff recognises the formats that have words of their own. It returns "" for the rest.
func sniff(text string, o table.Options) string {
	switch {
	case python.Detect(text) && !dzn.Detect(text) && !hasPuzzleKey(text):
		return formatPython
	case bracketed(text):
		return formatJSON
	case hasPuzzleKey(text):
		return formatYAML
	case psplib.Detect(text):
		return formatPSPLIB
	case dzn.Detect(text):
		return formatDZN
	case lekin.Detect(text):
		return formatLEKIN
	case table.Detect(text, o) == table.Sure:
		return formatCSV
	}
	return ""
}

// bracketed reports whether a text opens as JSON does, and not as a title such as "[draft]".
func bracketed(text string) bool {
	text = strings.TrimSpace(uncomment(text))
	rest, list := strings.CutPrefix(text, "[")
	rest = strings.TrimSpace(rest)
	return strings.HasPrefix(text, "{") || list && (rest == "" || strings.IndexByte("[]{", rest[0]) >= 0)
}

// uncomment blanks the lines that start with //, which people add to JSON.
func uncomment(text string) string {
	if !strings.Contains(text, "//") {
		return text
	}
	var b strings.Builder
	for line := range strings.Lines(text) {
		if strings.HasPrefix(strings.TrimSpace(line), "//") {
			line = "\n"
		}
		b.WriteString(line)
	}
	return b.String()
}

// hasPuzzleKey looks for a line that only a puzzle file has.
func hasPuzzleKey(text string) bool {
	for line := range strings.Lines(text) {
		key, value, ok := strings.Cut(line, ":")
		if !ok {
			continue
		}
		value = strings.TrimSpace(value)
		switch strings.Trim(key, ` "'`) {
		case "kind":
			return true
		case "jobs", "activities", "decisions", "facts":
			if value == "" || strings.IndexByte("[{#&", value[0]) >= 0 {
				return true
			}
		}
	}
	return false
}

// isPuzzleFile tells our own files from other people's JSON, whose jobs are a list.
func isPuzzleFile(root *yamljson.Node) bool {
	return root.Get("kind").Is(yamljson.Scalar) && !root.Get("data").Is(yamljson.List) && root.Get("duration_matrix") == nil ||
		root.Get("jobs").Is(yamljson.Map) || root.Get("activities").Is(yamljson.Map) || root.Get("decisions") != nil
}
