package cli_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/shlex"

	"github.com/pbsviz/pbsviz/tui"
)

// TestManual runs the commands shown in README.md and docs/*.md, a page at a time,
// in a copy of the repository.
//
//   - In an sh block, each line that runs pbsviz, "go run ." or "go build" is run,
//     with | and > but no shell. It must exit with 0, or as "# exit N" says.
//   - In a console block such lines start with "$ ", and the lines below must be in
//     the output, in order. Timings are ignored, and so is a line of "...".
//   - A block whose fence has file=NAME is written to that file.
//   - A line that ends in "# not tested: REASON" is passed over, and so is one that
//     needs ../shared or a checker program that this machine lacks.
//   - The explorer has no terminal here, so it is run as far as its flags and puzzle.
func TestManual(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md")
	readme, _ := filepath.Glob(root + "/README.md")
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := checkout(t)
			for _, e := range examples(readFile(t, page)) {
				if err := e.run(t, dir); err != nil {
					t.Errorf("%s:%d: %s\n%v", filepath.Base(page), e.line, e.command, err)
				}
			}
		})
	}
}

// TestHelpExamples holds the examples in each command's help to the same standard.
func TestHelpExamples(t *testing.T) {
	_, list, _ := strings.Cut(pbsviz(t, 0, "", "--help"), "Available Commands:\n")
	list, _, _ = strings.Cut(list, "\n\n")
	commands := []string{""}
	for line := range strings.Lines(list) {
		commands = append(commands, strings.Fields(line)[0])
	}
	dir, ran := checkout(t), 0
	for _, command := range commands {
		_, text, _ := strings.Cut(pbsviz(t, 0, "", strings.Fields(command+" --help")...), "Examples:\n")
		text, _, _ = strings.Cut(text, "\n\n")
		for _, e := range examples("```sh\n" + text + "\n```\n") {
			if strings.Contains(e.command, "audit") && strings.Contains(e.command, "wrong-") {
				e.command += " # exit 1"
			}
			ran++
			if !strings.Contains(e.command, "exec:") {
				if err := e.run(t, dir); err != nil {
					t.Errorf("%s\n%v", e.command, err)
				}
			}
		}
	}
	if ran < len(commands) {
		t.Errorf("only %d examples for %d commands", ran, len(commands))
	}
}

// checkout copies the repository to a folder that has ../shared if the original has.
func checkout(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "pbsviz")
	for _, folder := range []string{"docs", "engine", "puzzles", "scheduling", "tui"} {
		if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
			t.Fatal(err)
		}
	}
	for _, file := range []string{"go.mod", "go.sum", "main.go"} {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(readFile(t, filepath.Join(root, file))), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if shared, err := filepath.Abs(root + "/../shared"); err == nil {
		_ = os.Symlink(shared, filepath.Join(dir, "../shared")) // without it, some lines are passed over
	}
	return dir
}

// An example is a command with the output it promises, or a file with its content.
type example struct {
	line          int
	command, file string
	text          []string
}

var (
	runsUs     = regexp.MustCompile(`^(pbsviz|go run \.|go build)( |$)|\| *pbsviz `)
	fileName   = regexp.MustCompile(`\bfile=(\S+)`)
	exitNote   = regexp.MustCompile(`#.*\bexit (\d)`)
	programArg = regexp.MustCompile(`exec:([\w-]+)[ ']`)
	timing     = regexp.MustCompile(`\d+\.\d{3,}|[\d.]+(e-\d+)? ?(ns|µs|us|ms|s)\b`)
)

func examples(page string) []*example {
	var (
		all    []*example
		fence  string // the open block's first line
		latest *example
	)
	page = strings.ReplaceAll(page, "\r\n", "\n")
	for i, line := range strings.Split(page, "\n") {
		trimmed := strings.TrimSpace(line)
		command, prompted := strings.CutPrefix(trimmed, "$ ")
		switch {
		case strings.HasPrefix(trimmed, "```") && fence != "":
			fence, latest = "", nil
		case strings.HasPrefix(trimmed, "```"):
			fence = trimmed
			if name := fileName.FindStringSubmatch(fence); name != nil {
				latest = &example{line: i + 1, file: name[1]}
				all = append(all, latest)
			}
		case latest != nil && strings.HasSuffix(latest.command, `\`):
			latest.command = strings.TrimSuffix(latest.command, `\`) + trimmed
		case fence == "```sh" || fence == "```console" && prompted:
			latest = nil
			if runsUs.MatchString(command) {
				latest = &example{line: i + 1, command: command}
				all = append(all, latest)
			}
		case latest != nil:
			latest.text = append(latest.text, line)
		}
	}
	return all
}

func (e *example) passedOver(dir string) bool {
	if program := programArg.FindStringSubmatch(e.command); program != nil {
		if _, err := exec.LookPath(program[1]); err != nil {
			return true
		}
	}
	_, err := os.Stat(filepath.Join(dir, "../shared"))
	return strings.Contains(e.command, "# not tested: ") || err != nil && strings.Contains(e.command, "../shared")
}

func (e *example) run(t *testing.T, dir string) error {
	if e.file != "" {
		return os.WriteFile(filepath.Join(dir, e.file), []byte(strings.Join(e.text, "\n")+"\n"), 0o666)
	}
	if e.passedOver(dir) {
		t.Log("passed over:", e.command)
		return nil
	}
	words, err := shlex.Split(strings.ReplaceAll(e.command+" ", "go run . ", "pbsviz "))
	if err != nil {
		return err
	}
	status, screen, err := pipeline(t, dir, words)
	if err != nil || strings.Contains(screen, tui.ErrNoTerminal.Error()) {
		return err
	}
	want := 0
	if note := exitNote.FindStringSubmatch(e.command); note != nil {
		want, _ = strconv.Atoi(note[1])
	}
	if status != want {
		return fmt.Errorf("exit status %d, want %d:\n%s", status, want, screen)
	}
	normal := func(s string) string { return strings.Join(strings.Fields(timing.ReplaceAllString(s, "T")), " ") }
	rest := normal(screen)
	for _, line := range e.text {
		var found bool
		_, rest, found = strings.Cut(rest, normal(strings.Trim(strings.TrimSpace(line), ".")))
		if !found {
			return fmt.Errorf("the output lacks %q:\n%.4000s", line, screen)
		}
	}
	return nil
}

// pipeline runs commands one after the other, and returns the exit status of the
// last and what a terminal would show. It stops at a filter that is not installed.
func pipeline(t *testing.T, dir string, words []string) (status int, screen string, err error) {
	var shown bytes.Buffer
	var piped io.Reader
	for len(words) > 0 && status == 0 {
		end := slices.IndexFunc(words, func(w string) bool { return w == "|" || w == ">" })
		if end < 0 {
			end = len(words)
		}
		if _, err := exec.LookPath(words[0]); err != nil {
			return 0, shown.String(), nil //nolint:nilerr // the filter is the reader's
		}
		cmd, out := exec.CommandContext(t.Context(), words[0], words[1:end]...), &shown
		if end < len(words) {
			out = new(bytes.Buffer)
		}
		cmd.Dir = dir
		cmd.Stdin = piped
		cmd.Stdout = out
		cmd.Stderr = &shown
		cmd.Env = append(os.Environ(), "TMPDIR="+filepath.Dir(dir)) // where an audit saves its puzzle
		status, piped = statusOf(cmd.Run()), out
		if end+1 < len(words) && words[end] == ">" {
			return status, shown.String(), os.WriteFile(filepath.Join(dir, words[end+1]), out.Bytes(), 0o666)
		}
		words = words[min(end+1, len(words)):]
	}
	return status, shown.String(), nil
}
