//go:build unix

package terminal

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/terminal/terminaltest"
)

// TestMain makes the test binary a program that shows the messages it gets.
func TestMain(m *testing.M) {
	if os.Getenv("ECHO_MESSAGES") == "" {
		os.Exit(m.Run())
	}
	fmt.Printf("TERM=%s profile=%s\n", os.Getenv("TERM"), Profile(os.Stdout).Name())
	err := Run(context.Background(), &echo{})
	if stopped, ok := errors.AsType[Stopped](err); ok {
		_ = os.WriteFile(os.Getenv("FILE"), []byte(stopped.Signal.String()), 0o600)
		os.Exit(3)
	}
	if err != nil {
		fmt.Println(err)
		os.Exit(2)
	}
}

type echo struct {
	seen   []string
	wheels int
}

func (e *echo) Init() tea.Cmd { return AskBackground() }

func (e *echo) View() string {
	return fmt.Sprintf("wheels %d.\nseen <%s>", e.wheels, strings.Join(e.seen, " "))
}

func (e *echo) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		e.wheels++
	case Background, Resumed:
		e.seen = append(e.seen, fmt.Sprintf("%+v", msg))
	case Edited:
		e.seen = append(e.seen, fmt.Sprintf("detached=%t error=%v", msg.Detached, msg.Err))
	case tea.KeyMsg:
		switch msg.String() {
		case "ctrl+c":
			return e, tea.Quit
		case "ctrl+z":
			return e, Suspend()
		case "ctrl+e":
			return e, Edit(os.Getenv("FILE"))
		case "ctrl+l":
			*e = echo{}
		default:
			e.seen = append(e.seen, msg.String())
		}
	}
	return e, nil
}

// start runs the program, and returns the path of the file that it edits.
func start(t *testing.T, env ...string) (*terminaltest.Terminal, string) {
	t.Helper()
	return startWith(t, exec.Command(os.Args[0]), env...)
}

func startWith(t *testing.T, cmd *exec.Cmd, env ...string) (*terminaltest.Terminal, string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "it's a $file")
	cmd.Env = append([]string{"ECHO_MESSAGES=1", "FILE=" + file}, env...)
	return terminaltest.Start(t, cmd).Await("seen <>"), file
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %q, want %q", got, want)
	}
}

func TestKeys(t *testing.T) {
	term, _ := start(t)
	for _, c := range []struct{ input, keys string }{
		{"lll\x1b[Cä€\r", "l l l right ä € enter"},
		{"\x1bOH\x1bOF\x1bOA\x1bOP\x1bOM\x1bOp\x1bO5C\x1bOd", "home end up f1 enter 0 ctrl+right ctrl+left"},
		{"\x1b[H\x1b[1~\x1b[7~\x1b[1;5C\x1b[Z\x1b[[A", "home home home ctrl+right shift+tab f1"},
		{"\x1b[\x1b]\x1b{\x1b}\x1b\\\x1b@\x1bé\x1bP\x1bO", `[ ] { } \ @ é P O`},
		{"\x1b]x\x1b[", "] x ["},
		{"\x1b", "esc"},
		{"\x1b\x1b\x1b[A\x1b\x7f", "esc esc up alt+backspace"},
		{"\x1b[200~r ä q\x1b[201~x", "[r ä q] x"},
		{"\x1b[?62;4c\x1b[?2004;1$y\x1b[2$\x1b[57358;5u\x1b[<-1;5;5M\x1b[I\x1bOE\xffx", "x"},
		{"\x1bP>|tmux 3.4\x1b\\\x1b_Gi=1;OK\x1b\\\x1b]52;c;cXVpdA==\ax", "x"},
		{"\x1b[" + strings.Repeat("0;", 300) + "mx", "x"},
		{"\x1b]11;rgb:ffff/ffff/dddd\x1b\\\x1b]11;rgb:00/00/20\a", "{Light:true} {Light:false}"},
		{"\x1b[<64;1\x1b[B\x1b]11;rg\t", "down tab"},
	} {
		term.Send(c.input).Await("seen <" + c.keys + ">")
		term.Send("\f").Await("seen <>")
	}
	term.Send("\x03").Ends(0)
}

func TestAFastWheelPressesNoKey(t *testing.T) {
	term, _ := start(t)
	term.Send(strings.Repeat("\x1b[<65;40;10M", 500) + strings.Repeat("\x1b[Ma00", 100) + "x")
	term.Await("wheels 600.").Await("seen <x>")
	for _, half := range []string{"\x1b[<65;4", "0;10My"} {
		term.Send(half)
		time.Sleep(2 * keyWait)
	}
	term.Await("wheels 601.").Await("seen <x y>").Send("\x03").Ends(0)
}

func TestAPuzzleMayComeThroughAPipe(t *testing.T) {
	cmd := exec.Command(os.Args[0])
	cmd.Stdin = strings.NewReader("not keys")
	term, _ := startWith(t, cmd)
	term.Send("\x1bOHx").Await("seen <home x>").Send("\x03").Ends(0)
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT} {
		term, file := start(t)
		_ = term.Cmd.Process.Signal(signal)
		term.Ends(3)
		wantFile(t, file, signal.String())
	}
}

func TestSuspendWithoutAShell(t *testing.T) {
	term, _ := start(t)
	term.Send("\x1a").Await("seen <{NoShell:true}>").Send("x").Await("} x>").Send("\x03").Ends(0)
}

func TestSuspendUnderAShell(t *testing.T) {
	shell := func(script string) *exec.Cmd { return exec.Command("/bin/sh", "-mc", script, os.Args[0]) }
	term, _ := startWith(t, shell(`"$0"; echo in the shell; read line; fg`))
	term.Send("\x1a").Await("in the shell").Send("\n").Await("seen <{NoShell:false}>")
	term.Until("mouse", func(_, raw string) bool { return strings.Count(raw, "\x1b[?1002h") == 2 })
	term.Send("\x03").Ends(0)

	term, _ = startWith(t, shell(`trap '' TSTP; (trap '' TSTP; exec "$0"); exit`))
	term.Send("\x1a").Await("seen <{NoShell:false}>").Send("\x03").Ends(0)

	term, file := startWith(t, shell(`"$0"; kill %1; bg; until [ -s "$FILE" ]; do sleep 1; done`))
	term.Send("\x1a").Ends(0)
	wantFile(t, file, "terminated")
}

func TestEditor(t *testing.T) {
	home := t.TempDir()
	script := "#!/bin/sh\nfor file; do :; done\nprintf %s $# > \"$file\"\n"
	for _, name := range []string{"ed", "my editor"} {
		if err := os.WriteFile(filepath.Join(home, name), []byte(script), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ editor, message, text string }{
		{"EDITOR=~/ed -w", "detached=false error=<nil>", "2"},
		{`VISUAL="$HOME/my editor" -a 'b c'`, "detached=false error=<nil>", "3"},
		{"EDITOR=" + home + "/my editor", "detached=false error=<nil>", "1"},
		{"EDITOR=true", "detached=true error=<nil>", ""},
		{"EDITOR=no-such-editor", "detached=false error=exit status 127", ""},
	} {
		term, file := start(t, "HOME="+home, "EDITOR=false", c.editor)
		term.Send("\x05").Await(c.message).Send("\x03").Ends(0)
		wantFile(t, file, c.text)
	}
}

func TestTheEditorHasTheKeyboard(t *testing.T) {
	const editor = `EDITOR=trap '' INT; echo editing; read line; printf %s "$line" >`
	term, file := start(t, editor)
	term.Send("\x05").Await("editing").Send("\x03").Await("^C").Send("text\n").Await("error=<nil>").Send("\x03").Ends(0)
	wantFile(t, file, "text")

	term, file = start(t, editor)
	_ = term.Send("\x05").Await("editing").Cmd.Process.Signal(syscall.SIGTERM)
	term.Ends(3)
	wantFile(t, file, "terminated")
}

func TestSignalKeysAreForTheEditor(t *testing.T) {
	editor := filepath.Join(t.TempDir(), "ed")
	const script = "#!/bin/sh\ntrap '' INT QUIT; echo editing; read line; printf %s \"$line\" > \"$2\"\n"
	if err := os.WriteFile(editor, []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{editor + " -w", "MODE=1 " + editor + " -w", "cd / && " + editor + " -w"} {
		term, file := start(t, "EDITOR="+command)
		term.Send("\x05").Await("editing").Send("\x03").Await("^C").Send("\x1c").Await(`^\`)
		term.Send("text\n").Await("error=<nil>").Send("\x03").Ends(0)
		wantFile(t, file, "text")
	}
}

func TestTheEndWaitsForTheTerminalsAnswer(t *testing.T) {
	term, _ := startWith(t, exec.Command("/bin/sh", "-c", `"$0"; echo prompt; read line; echo "typed <$line>"`, os.Args[0]), "SILENT=1")
	term.Until("question", func(_, raw string) bool { return strings.Contains(raw, "\x1b]11;?") }).Send("\x03")
	time.Sleep(replyWait / 10)
	term.Send("\x1b]11;rgb:00/00/00\a\x1b[?62c").Await("prompt").Send("\n").Await("typed <>").Ends(0)

	term, _ = start(t, "SILENT=1")
	term.Send("\x03").Ends(0)
}

func TestEditorCommandsOnWindows(t *testing.T) {
	t.Setenv("HOME", "/home")
	for command, want := range map[string][]string{
		`C:\Tools\npp.exe`:                         {`C:\Tools\npp.exe`},
		`C:\Tools\npp.exe -multiInst`:              {`C:\Tools\npp.exe`, "-multiInst"},
		`"C:\Program Files\code.cmd" --wait`:       {`C:\Program Files\code.cmd`, "--wait"},
		`'C:/Program Files/npp.exe' --title="a b"`: {"C:/Program Files/npp.exe", "--title=a b"},
		`~/bin/ed -w`:                              {"/home/bin/ed", "-w"},
	} {
		if got := editorWords(command, "windows"); !slices.Equal(got, want) {
			t.Errorf("%s: %q, want %q", command, got, want)
		}
	}
}

func TestColoursAndASilentTerminal(t *testing.T) {
	for _, c := range []struct{ name, env, profile string }{
		{"screen", "", "ANSI"},
		{"tmux", "", "ANSI"},
		{"rxvt-unicode", "", "ANSI"},
		{"foot", "", "TrueColor"},
		{"xterm-256color", "CI=true", "ANSI256"},
		{"vt100", "", "Ascii"},
		{"foot", "NO_COLOR=yes", "Ascii"},
		{"screen", "NO_COLOR=1", "Ascii"},
	} {
		term, _ := start(t, append(strings.Fields(c.env), "COLORTERM=", "TERM="+c.name)...)
		_, raw := term.Send("\x03").Ends(0).Output()
		// Nothing is written before main, so no answer is waited for.
		if want := fmt.Sprintf("TERM=%s profile=%s\r\n", c.name, c.profile); !strings.HasPrefix(raw, want) {
			t.Errorf("%s: the output starts %.60q, want %q", c.env, raw, want)
		}
	}
}
