package puzzles

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/dzn"
	"github.com/pbsviz/pbsviz/puzzles/internal/fields"
	"github.com/pbsviz/pbsviz/puzzles/internal/numeric"
	"github.com/pbsviz/pbsviz/puzzles/internal/psplib"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// An input is a file in memory, with what is known of its format.
type input struct {
	ctx          context.Context
	data         []byte
	forced, hint string // from --format, and from the extension
	warnings     []string
}

func open(name string, r io.Reader, format string) (*input, error) {
	forced, err := formatNamed(format)
	if err != nil {
		return nil, err
	}
	data, err := readLimited(r)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		r, err = gzip.NewReader(bytes.NewReader(data))
		if err == nil {
			data, err = readLimited(r)
		}
		if err != nil {
			err = fmt.Errorf("cannot unpack the file: %w", err)
		}
	}
	return &input{data: data, forced: forced, hint: formatOf(filepath.Ext(strings.TrimSuffix(name, ".gz")))}, err
}

func readLimited(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxBytes+1))
	if len(data) > source.MaxBytes {
		return nil, fmt.Errorf("the file is too large: the limit is %d MiB", source.MaxBytes>>20)
	}
	return data, err
}

// read returns a puzzle file's puzzle, or the instances of any other file.
func (in *input) read() (*Puzzle, []draft.Instance, error) {
	if packed, err := in.packed(); err != nil {
		return nil, nil, err
	} else if packed {
		all, err := table.ReadWorkbook(in.data)
		return nil, all, err
	}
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
	return in.readText(text)
}

// packed recognises a workbook, and refuses the spreadsheets that are not one.
func (in *input) packed() (bool, error) {
	zip := bytes.HasPrefix(in.data, []byte("PK\x03\x04"))
	switch {
	case bytes.HasPrefix(in.data, []byte("\xd0\xcf\x11\xe0")):
		return false, errors.New("this is an old Excel file (.xls) or has a password; save it as .xlsx or CSV, without a password")
	case zip && bytes.Contains(in.data[:min(len(in.data), 200)], []byte("opendocument")):
		return false, errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
	}
	return in.forced == formatXLSX || zip && (in.forced == "" || in.forced == formatCSV), nil
}

func (in *input) readText(text string) (*Puzzle, []draft.Instance, error) {
	format := in.forced
	if format == "" {
		format = sniff(text)
	}
	if format == "" {
		return in.readRest(text)
	}
	return readAs(in.ctx, format, text)
}

func readAs(ctx context.Context, format, text string) (_ *Puzzle, all []draft.Instance, err error) {
	switch format {
	case formatYAML, formatJSON:
		return readTree(ctx, text, format == formatJSON)
	case formatPSPLIB:
		d, err := psplib.Read(text)
		return nil, []draft.Instance{{Draft: d}}, err
	case formatDZN:
		root, err := dzn.Parse(text)
		if err == nil {
			all, err = fields.Read(root, fields.MiniZinc)
		}
		return nil, all, err
	case formatCSV:
		all, err = table.ReadText(text)
	default:
		all, err = numeric.Read(text, numeric.Choice{Format: format, Forced: true})
	}
	return nil, all, err
}

// readRest reads rows of numbers. If that fails, a faulty header or the
// extension may point to a format with a better account of what is wrong.
func (in *input) readRest(text string) (*Puzzle, []draft.Instance, error) {
	all, err := numeric.Read(text, numeric.Choice{Format: in.hint})
	if err == nil && (len(all) > 1 || all[0].Err == nil) {
		return nil, all, nil
	}
	none := errors.Is(err, numeric.ErrNoNumbers)
	switch {
	case table.Detect(text) == table.Faulty:
		return readAs(in.ctx, formatCSV, text)
	case none && slices.Contains([]string{formatYAML, formatJSON, formatCSV, formatPSPLIB}, in.hint), in.hint == formatDZN:
		return readAs(in.ctx, in.hint, text)
	case none && strings.HasPrefix(strings.TrimSpace(text), "<"):
		err = errors.New("this is a web page or XML; if you downloaded it, fetch the raw file instead")
	case none && strings.HasPrefix(text, "version https://git-lfs"):
		err = errors.New("this is a Git LFS pointer, not the file itself")
	case none:
		err = errors.New("this is not a puzzle file, rows of numbers, a table with columns such as job, machine and duration, " +
			"or any other known format")
	}
	return nil, all, err
}

// readTree reads YAML or JSON.
func readTree(ctx context.Context, text string, json bool) (*Puzzle, []draft.Instance, error) {
	var root *tree.Node
	var errJSON, err error
	if json || bracketed(text) {
		root, errJSON = tree.JSON(uncomment(text))
	}
	// YAML's flow style opens like JSON, and forgives its comments and trailing commas.
	if root == nil || errJSON != nil {
		root, err = tree.YAML(text)
		if err != nil {
			if json && strings.Contains(text, `"`) {
				err = cmp.Or(errJSON, err)
			}
			return nil, nil, err
		}
	}
	if !isPuzzleFile(root) {
		all, err := fields.Read(root, fields.JSON)
		if !errors.Is(err, fields.ErrUnknown) || errJSON == nil && json {
			return nil, all, err
		}
	}
	p, err := readFile(ctx, root)
	return p, nil, err
}
