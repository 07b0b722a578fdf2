package cli

import (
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

	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
)

// keepCase saves a shrunk puzzle, and makes the command that opens it at the fault.
func (a *app) keepCase(out *auditOutcome, c *auditor.Case, wanted, stem string) {
	out.file = a.keep(c.File(), wanted, stem, ".yaml")
	if out.file != "" {
		out.command = out.explorerCommand(out.file, c.Fault.Step)
	}
}

// keepLines saves the input on which a program repeats what it did, beside the puzzle.
func (a *app) keepLines(out *auditOutcome, puzzle string) {
	if out.Lines == nil {
		return
	}
	wanted := ""
	if puzzle != "" {
		wanted = strings.TrimSuffix(puzzle, filepath.Ext(puzzle)) + ".jsonl"
	}
	out.linesFile = a.keep(string(out.Lines), wanted, "question", ".jsonl")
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

func (o *auditOutcome) replayCommand() string {
	command, _ := o.Settings.Program()
	if strings.ContainsAny(command, ";&|") {
		command = "(" + command + ")"
	}
	return command + " < " + shellWord(o.linesFile)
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

func (o *auditOutcome) explorerCommand(path string, step int) string {
	if filepath.Ext(path) == "" && filepath.Base(path) == path || strings.HasPrefix(path, "-") {
		path = "./" + path // or it could be taken for a command or a flag
	}
	args := []string{"pbsviz", shellWord(path)}
	for _, s := range o.Settings.List() {
		switch s.Name {
		case "checker":
		case "all":
			args = append(args, "--all")
		default:
			args = append(args, "--"+s.Name, shellWord(s.Value))
		}
	}
	if o.Settings.Checker != "" {
		args = append(args, "--checker", shellWord(o.Settings.Checker))
	}
	args = append(args, "--audit")
	if step > 0 {
		args = append(args, "--step", strconv.Itoa(step))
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
