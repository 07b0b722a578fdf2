package puzzles

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/numeric"
	"github.com/pbsviz/pbsviz/puzzles/internal/psplib"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// An input is a file in memory, with what is known of its format.
type input struct {
	data         []byte
	forced, hint string // from --format, and from the extension
	warnings     []string
}

func open(name string, r io.Reader, format string) (*input, error) {
	forced, err := formatNamed(format)
	if err != nil {
		return nil, err
	}
	data, err := slurp(r)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if r, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = slurp(r)
		}
		if err != nil {
			err = fmt.Errorf("cannot unpack the file: %w", err)
		}
	}
	return &input{data: data, forced: forced, hint: formatOf(filepath.Ext(strings.TrimSuffix(name, ".gz")))}, err
}

func slurp(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxBytes+1))
	if len(data) > source.MaxBytes {
		return nil, fmt.Errorf("the file is too large: the limit is %d MiB", source.MaxBytes>>20)
	}
	return data, err
}

// read returns a puzzle file's puzzle, or the instances of any other file.
func (in *input) read() (*Puzzle, []draft.Instance, error) {
	text, guessed, err := source.Decode(in.data)
	if err != nil {
		return nil, nil, err
	}
	if guessed {
		in.warnings = append(in.warnings, "the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	if strings.TrimSpace(text) == "" {
		return nil, nil, errors.New("the file is empty")
	}
	switch format := cmp.Or(in.forced, in.sniff(text)); format {
	case formatYAML, formatJSON:
		return readTree(text, format == formatJSON)
	case formatPSPLIB:
		d, err := psplib.Read(text)
		return nil, []draft.Instance{{Draft: d, Err: err}}, nil
	}
	all, err := numeric.Read(text, numeric.Choice{Format: cmp.Or(in.forced, in.hint), Forced: in.forced != ""})
	if errors.Is(err, numeric.ErrNoNumbers) && in.forced == "" {
		if in.hint == formatYAML {
			return readTree(text, false)
		}
		err = errors.New("this is not a puzzle file, a table with a header row, or any other known format; --format names one")
	}
	return nil, all, err
}

// sniff recognises the formats that have words of their own. It returns "" for the rest.
func (in *input) sniff(text string) string {
	switch {
	case bracketed(text):
		return formatJSON
	case hasPuzzleKey(text):
		return formatYAML
	case psplib.Detect(text):
		return formatPSPLIB
	}
	return ""
}

// bracketed reports whether a text opens as JSON does, and not as a title such as "[draft]".
func bracketed(text string) bool {
	text = strings.TrimSpace(text)
	rest, list := strings.CutPrefix(text, "[")
	rest = strings.TrimSpace(rest)
	return text[0] == '{' || list && (rest == "" || strings.IndexByte("[]{", rest[0]) >= 0)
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

// readTree reads YAML or JSON.
func readTree(text string, json bool) (*Puzzle, []draft.Instance, error) {
	var root *tree.Node
	var errJSON, err error
	if json || bracketed(text) {
		root, errJSON = tree.JSON(text)
	}
	// YAML's flow style opens like JSON, and forgives its comments and trailing commas.
	if root == nil || errJSON != nil {
		if root, err = tree.YAML(text); err != nil {
			if strings.Contains(text, `":`) {
				err = cmp.Or(errJSON, err)
			}
			return nil, nil, err
		}
	}
	p, err := readFile(root)
	return p, nil, err
}
