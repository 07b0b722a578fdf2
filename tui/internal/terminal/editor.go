package terminal

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Edit returns the command that opens a file in $VISUAL or $EDITOR. The model then
// gets an [Edited].
func Edit(path string) tea.Cmd { return func() tea.Msg { return editRequest{path} } }

// Edited is the message that follows [Edit].
type Edited struct {
	Path   string
	Editor string // the command, as the user wrote it
	Err    error
	// Detached says that the editor returned at once and left the file as it was.
	// It probably has the file open in a window, so the file must be kept.
	Detached bool
}

type editRequest struct{ path string }

// atOnce is about as long as a windowed editor's launcher takes.
const atOnce = 2 * time.Second

func (a *adapter) edit(path string) tea.Cmd {
	result := Edited{Path: path, Editor: editor()}
	words := append(editorWords(result.Editor, runtime.GOOS), path)
	cmd := exec.CommandContext(a.ctx, words[0], words[1:]...)
	cmd.Stdin = a.keyboard
	cmd.Stdout = os.Stdout
	cmd.Stderr = os.Stderr
	// If we are stopped, the editor gets the time to save its own work.
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 2 * time.Second

	run := func() error {
		a.editing.Store(true)
		before, _ := os.ReadFile(path)
		start := time.Now()
		err := cmd.Run()
		after, _ := os.ReadFile(path)
		result.Detached = err == nil && time.Since(start) < atOnce && bytes.Equal(before, after)
		return err
	}
	return release(run, func(err error) tea.Msg {
		result.Err = err
		return result
	})
}

func editor() string {
	fallback := "vi"
	if runtime.GOOS == "windows" {
		fallback = "notepad"
	}
	return cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), fallback)
}

// editorWords returns the program and arguments to which the file's path is added.
// As for git, the shell reads the command. Windows has no such shell.
func editorWords(command, system string) []string {
	if _, err := exec.LookPath(command); err == nil {
		return []string{command} // a path, perhaps with spaces
	}
	if system != "windows" {
		return []string{"/bin/sh", "-c", shellLine(command), command}
	}
	words := windowsWord.FindAllString(command, -1)
	for i, word := range words {
		words[i] = expandHome(quoted.ReplaceAllString(word, "$1$2"))
	}
	return words
}

// shellLine keeps the shell out of the editor's way: ctrl+c and ctrl+\ reach both, and would kill the shell.
// Where it can, the editor takes the shell's place, so that it also gets our SIGTERM.
func shellLine(command string) string {
	program, _, _ := strings.Cut(command, " ")
	if _, err := exec.LookPath(program); err != nil || strings.ContainsAny(command, ";&|(\n") {
		return "trap : INT QUIT; " + command + ` "$@"`
	}
	return "exec " + command + ` "$@"`
}

// Either kind of quote groups a word, and a backslash is an ordinary character.
var (
	quoted      = regexp.MustCompile(`"([^"]*)"|'([^']*)'`)
	windowsWord = regexp.MustCompile(`("[^"]*"|'[^']*'|\S)+`)
)

func expandHome(word string) string {
	home, err := os.UserHomeDir()
	if err != nil || !strings.HasPrefix(word, "~/") && !strings.HasPrefix(word, `~\`) {
		return word
	}
	return filepath.Join(home, word[2:])
}
