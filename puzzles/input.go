package puzzles

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/benchmark"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/dzn"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/lekin"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/psplib"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/python"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/records"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/schedulefile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/xlsx"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An input is a file in memory, with what is known of its format.
type input struct {
	ctx          context.Context
	data         []byte
	forced, hint string // from --format, and from the extension
	shop         string // [draft.FlowShop] or [draft.OpenShop], which go with several formats
	codePage     encoding.Encoding
	options      table.Options
	// path is that of the file, if it is one. Some formats have a second file beside it.
	path     string
	warnings []string
	// puzzle is set once a puzzle file has been read. Its one instance has no draft.
	puzzle *Puzzle
}

func open(name string, r io.Reader, options Options) (*input, error) {
	in := &input{hint: formatOf(filepath.Ext(strings.TrimSuffix(name, ".gz")))}
	var errFormat, errEncoding, errColumns error
	in.forced, errFormat = formatNamed(options.Format)
	in.codePage, errEncoding = source.CodePage(options.Encoding)
	in.options.Answers, errColumns = columns.ParseAnswers(options.Columns)
	if err := cmp.Or(errFormat, errEncoding, errColumns); err != nil {
		return nil, err
	}
	if options.Dates != "" {
		order, err := source.OneOf("order of dates", options.Dates, table.DayFirst, table.MonthFirst)
		if err != nil {
			return nil, err
		}
		in.options.Dates = order
	}
	in.options.Clock = draft.ClockSettings{Unit: cmp.Or(columns.TimeUnit(options.Unit), options.Unit), Start: options.Start, Hours: options.Hours}
	in.options.Review = options.ReviewColumns
	in.options.Planned = options.Planned
	in.options.Weighted = options.Objective != "" && options.Objective != model.Makespan
	in.options.Targets = model.Objective(strings.ToLower(string(options.Objective))).HasTargets()
	if in.forced == draft.FlowShop || in.forced == draft.OpenShop {
		in.shop, in.forced = in.forced, ""
		in.options.Stages = true
	}
	if _, isFile := r.(*os.File); isFile && name != "-" {
		in.path = name
	}
	var err error
	in.data, err = readLimited(r)
	if err != nil || !bytes.HasPrefix(in.data, []byte("\x1f\x8b")) {
		return in, err
	}
	r, err = gzip.NewReader(bytes.NewReader(in.data))
	if err == nil {
		in.data, err = readLimited(r)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot unpack the file: %w", err)
	}
	return in, nil
}

func readLimited(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, source.MaxBytes+1))
	if len(data) > source.MaxBytes {
		return nil, fmt.Errorf("the file is too large: the limit is %d MiB", source.MaxBytes>>20)
	}
	return data, err
}

// separatorLine matches Excel's first line "sep=;", which is no title.
var separatorLine = source.Pattern(`(?i)^"?sep=[^\w\n]*(\n)`)

// read returns the instances in the file.
func (in *input) read() ([]draft.Instance, error) {
	zip := in.isZip()
	switch {
	case bytes.HasPrefix(in.data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this is an old Excel file (.xls), a project file (.mpp) or has a password; export it as .xlsx or CSV, without a password")
	case zip && bytes.Contains(in.data[:min(len(in.data), 200)], []byte("opendocument")):
		return nil, errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
	case in.forced == formatXLSX, zip && (in.forced == "" || in.forced == formatCSV):
		return in.readWorkbook()
	}
	text, err := in.text()
	if err != nil {
		return nil, err
	}
	format := in.forced
	if format == "" {
		format = sniff(text, in.options)
	}
	if format == "" {
		return in.readUnmarked(text)
	}
	return in.readAs(format, text)
}

func (in *input) isZip() bool { return bytes.HasPrefix(in.data, []byte("PK\x03\x04")) }

func (in *input) text() (string, error) {
	text, guessed, err := source.Decode(in.data, in.codePage)
	if err != nil {
		return "", err
	}
	if guessed {
		in.warnings = append(in.warnings, "the file is not UTF-8 and was read as Windows-1252; if names look wrong, name its code page, as in --encoding windows-1250")
	}
	text = separatorLine().ReplaceAllString(text, "$1")
	if strings.TrimSpace(text) == "" {
		return "", errors.New("the file is empty")
	}
	return text, nil
}

func (in *input) readWorkbook() ([]draft.Instance, error) {
	sheets, err := xlsx.Read(in.data, in.options.Answers)
	if err != nil {
		return nil, err
	}
	// A sheet of bare numbers may be in any of their formats.
	if len(sheets) == 1 {
		text := sheets[0].Text()
		if table.Detect(text, in.options) != table.Sure {
			all, err := benchmark.Read(text, benchmark.Choice{Format: in.shop})
			if isRead(all, err) || err == nil && table.Detect(text, in.options) == table.None {
				in.warnings = sheets[0].Warnings
				return all, nil
			}
		}
	}
	return table.Read(sheets, in.options)
}

func isRead(all []draft.Instance, err error) bool {
	return err == nil && (len(all) > 1 || all[0].Err == nil)
}

// readAs reads a text in a format.
func (in *input) readAs(format, text string) ([]draft.Instance, error) {
	switch format {
	case formatYAML, formatJSON:
		return in.readTree(text, format == formatJSON)
	case formatPSPLIB:
		d, err := psplib.Read(text)
		return []draft.Instance{{Draft: d}}, err
	case formatDZN:
		data, err := dzn.Parse(text)
		if err != nil {
			return nil, err
		}
		return records.Read(*data, records.MiniZinc, in.options)
	case formatPython:
		root, skipped, err := python.Parse(text)
		if err != nil {
			return nil, err
		}
		if skipped > 0 {
			in.warnings = append(in.warnings, fmt.Sprintf("line %d: only the lists are read; the program is not run", skipped))
		}
		return records.Read(dzn.Data{Root: root}, records.Python, in.options)
	case formatLEKIN:
		machines, err := in.beside(".mch", ".MCH")
		if err != nil {
			return nil, err
		}
		return lekin.Read(text, machines, in.options)
	case formatCSV:
		return table.ReadText(text, in.options)
	}
	return benchmark.Read(text, benchmark.Choice{Format: format, Forced: true})
}

// beside returns the text of the file with the same name and another extension, or "" if there is none.
func (in *input) beside(extensions ...string) (string, error) {
	for _, extension := range extensions {
		path := strings.TrimSuffix(in.path, filepath.Ext(in.path)) + extension
		if info, err := os.Stat(path); in.path == "" || err != nil || !info.Mode().IsRegular() || info.Size() > source.MaxBytes {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return "", source.Errorf(0, "cannot read the %s file beside it: %s", extension, err.Error())
		}
		text, _, err := source.Decode(data, in.codePage)
		return text, err
	}
	return "", nil
}

// readUnmarked reads a text that has no format's own words, as rows of numbers. If that
// fails, the error is that of the format with the most evidence.
func (in *input) readUnmarked(text string) ([]draft.Instance, error) {
	all, err := benchmark.Read(text, benchmark.Choice{Format: cmp.Or(in.shop, in.hint)})
	if isRead(all, err) {
		return all, nil
	}
	none, blanks := errors.Is(err, benchmark.ErrNoNumbers), table.CheckBlanks(text, in.options)
	switch {
	case in.hint == formatDZN, in.hint == formatPython && strings.Contains(text, "="):
		return in.readAs(in.hint, text)
	case strings.HasPrefix(strings.TrimSpace(text), "<") && strings.Contains(strings.ToLower(text[:min(len(text), 500)]), "html"):
		err = errors.New("this is a web page; if you downloaded it, fetch the raw file instead")
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		err = errors.New("this is XML, not a table; in the program that saved it, export the tasks as CSV")
	case table.Detect(text, in.options) == table.Shaped:
		return in.readAs(formatCSV, text)
	case none && blanks != nil:
		err = blanks
	case none && in.hint != "" && !slices.Contains([]string{benchmark.ORLibrary, benchmark.FJS, benchmark.Patterson, formatXLSX}, in.hint):
		return in.readAs(in.hint, text)
	case none && strings.HasPrefix(text, "version https://git-lfs"):
		err = errors.New("this is a Git LFS pointer, not the file itself")
	case none:
		err = errors.New("this is not a puzzle file, rows of numbers, a table with columns such as job, machine and duration, " +
			"or any other known format")
	}
	return all, err
}

// readTree reads YAML or JSON.
func (in *input) readTree(text string, json bool) ([]draft.Instance, error) {
	var root *yamljson.Node
	var errJSON, err error
	if json || bracketed(text) {
		root, errJSON = yamljson.JSON(uncomment(text))
	}
	// YAML's flow style opens like JSON, and forgives its comments and trailing commas.
	if root == nil || errJSON != nil {
		root, err = yamljson.YAML(text)
		if err != nil {
			if json && strings.Contains(text, `"`) {
				err = cmp.Or(errJSON, err)
			}
			return nil, err
		}
	}
	if !isPuzzleFile(root) {
		all, err := records.Read(dzn.Data{Root: root}, records.JSON, in.options)
		if !errors.Is(err, records.ErrUnknown) || errJSON == nil && json {
			return all, err
		}
	}
	if in.shop != "" {
		return nil, fmt.Errorf("--format %s is for a matrix of times, but this is a puzzle file", in.shop)
	}
	if err := schedulefile.Override(root, in.options.Clock); err != nil {
		return nil, err
	}
	in.puzzle, err = readFile(in.ctx, root)
	return []draft.Instance{{}}, err
}
