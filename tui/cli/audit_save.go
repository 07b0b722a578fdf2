package cli

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
)

// An example is a case that the report shows.
type example struct {
	auditor.Finding
	cutShort string // why the shrinking was, if it was
	// These are empty if there is nothing to save, or it could not be saved.
	file, command, linesFile string
}

// keepExamples saves the main one under the wanted name, and the others beside it.
func (a *app) keepExamples(out *auditOutcome, wanted, stopped string) {
	keep := func(f auditor.Finding, stem string, isMain bool) *example {
		path := wanted
		if extension := filepath.Ext(wanted); wanted != "" && !isMain {
			path = strings.TrimSuffix(wanted, extension) + "-" + stem + extension
		}
		e := &example{Finding: f}
		e.file, e.linesFile = a.keepPuzzle(f.Shrunk, f.Lines, path, stem)
		if e.file != "" {
			e.command = explorerCommand(e.file, out.Settings, f.Shrunk.Fault)
		}
		if f.ShrinkErr != nil {
			var isFailure bool
			e.cutShort, _, isFailure = strings.Cut(cmp.Or(stopped, f.ShrinkErr.Error()), "\n")
			if isFailure {
				a.say("warning: on a smaller puzzle, %v", f.ShrinkErr)
			}
		}
		return e
	}
	if out.Shrunk != nil {
		out.fault = keep(auditor.Finding{Found: out.Found, Shrunk: out.Shrunk, ShrinkErr: out.ShrinkErr, Lines: out.Lines}, "fault", true)
		return
	}
	for i, f := range out.Findings {
		if f.Cause == audit.WrongWitness {
			out.findings = append(out.findings, keep(f, "witness", true))
		} else {
			out.findings = append(out.findings, keep(f, "needless"+strconv.Itoa(i+1), out.WrongWitness == nil && f.Shrunk == out.CostliestShrunk))
		}
	}
	if s := out.Slowest; s != nil {
		out.slowest = keep(auditor.Finding{Shrunk: s.Case, Lines: s.Lines}, "slow", len(out.Findings) == 0)
	}
}

// keepFailure saves what a checker failed on, and adds to the error where that is.
func (a *app) keepFailure(out *auditOutcome, wanted string, err error) error {
	if out.Failed == nil {
		return err
	}
	file, linesFile := a.keepPuzzle(&auditor.Case{Puzzle: out.Failed}, out.Lines, wanted, "failure")
	if file != "" {
		err = fmt.Errorf("%w\n  the puzzle is saved as %s", err, file)
	}
	if linesFile != "" {
		err = fmt.Errorf("%w\n  to repeat it: %s", err, out.replayCommand(linesFile))
	}
	return err
}

// keepPuzzle saves a puzzle, and beside it the input on which a program repeats what it did.
func (a *app) keepPuzzle(c *auditor.Case, lines []byte, wanted, stem string) (file, linesFile string) {
	stem = strings.TrimRight(stem, "0123456789") // a temporary file is told apart by its content
	file = a.keep(c.File(), wanted, stem, ".yaml")
	if lines == nil {
		return file, ""
	}
	if wanted != "" {
		wanted = strings.TrimSuffix(wanted, filepath.Ext(wanted)) + ".jsonl"
	}
	return file, a.keep(string(lines), wanted, "question", ".jsonl")
}

// keep saves a text, in the temporary folder if the wanted path is empty or taken. It
// returns the path, or "" after a warning.
func (a *app) keep(text, wanted, stem, extension string) string {
	sum := sha256.Sum256([]byte(text))
	for _, path := range []string{wanted, filepath.Join(os.TempDir(), fmt.Sprintf("pbsviz-%s-%x%s", stem, sum[:4], extension))} {
		if path == "" {
			continue
		}
		err := createOrFind(path, text)
		if err == nil {
			return path
		}
		a.say("warning: saving the %s: %v", stem, err)
	}
	return ""
}

func (o *auditOutcome) replayCommand(linesFile string) string {
	command, _ := o.Settings.Program()
	if strings.ContainsAny(command, ";&|") {
		command = "(" + command + ")"
	}
	return command + " < " + shellWord(linesFile)
}

// createOrFind never overwrites, and is content with a file that has the text.
func createOrFind(path, text string) error {
	err := atomicfile.Create(path, []byte(text))
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	if info, statErr := os.Stat(path); statErr == nil && info.Size() == int64(len(text)) {
		if old, _ := os.ReadFile(path); string(old) == text {
			return nil
		}
	}
	return err
}

// explorerCommand opens a saved puzzle at a fault.
func explorerCommand(path string, settings puzzles.Settings, f *audit.Fault) string {
	settings.All = f.Call.Bound == nil
	if filepath.Ext(path) == "" && filepath.Base(path) == path || strings.HasPrefix(path, "-") {
		path = "./" + path // or it could be taken for a command or a flag
	}
	args := []string{"pbsviz", shellWord(path)}
	for _, s := range settings.List() {
		switch s.Name {
		case "checker":
		case "all":
			args = append(args, "--all")
		default:
			args = append(args, "--"+s.Name, shellWord(s.Value))
		}
	}
	if settings.Checker != "" {
		args = append(args, "--checker", shellWord(settings.Checker))
	}
	args = append(args, "--audit")
	if f.Step > 0 {
		args = append(args, "--step", strconv.Itoa(f.Step))
	}
	return strings.Join(args, " ")
}

var plainWord = regexp.MustCompile(`^[\w./:,+-]+$`)

// shellWord quotes a word for the shell, if it needs it.
func shellWord(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case runtime.GOOS == "windows":
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	default:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
}
