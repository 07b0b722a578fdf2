// Package export turns a search tree or a schedule into a file for slides and
// spreadsheets.
//
// A [Tree] or a [Gantt] is laid out once, as a drawing of boxes, lines and text,
// which is then written as SVG or TikZ. Graphviz lays out a tree for itself.
// Whatever is in a name stays text in every format.
package export

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG  Format = ".svg"
	DOT  Format = ".dot"
	TikZ Format = ".tex"
	CSV  Format = ".csv"
)

// A Subject is what a file shows.
type Subject string

// The subjects.
const (
	OfTree  Subject = "tree"
	OfGantt Subject = "gantt"
)

// Formats lists the formats that make sense for the subject.
func (s Subject) Formats() []Format {
	if s == OfTree {
		return []Format{SVG, DOT, TikZ}
	}
	return []Format{SVG, TikZ, CSV}
}

// Format returns the format that a path's extension asks for.
func (s Subject) Format(path string) (Format, error) {
	f := Format(strings.ToLower(filepath.Ext(path)))
	if alias, ok := map[Format]Format{".gv": DOT, ".tikz": TikZ}[f]; ok {
		f = alias
	}
	known := s.Formats()
	if !slices.Contains(known, f) {
		return "", fmt.Errorf("%s: the name of a %s file ends in %s, %s or %s", path, s, known[0], known[1], known[2])
	}
	return f, nil
}
