package terminal

import (
	"context"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"golang.org/x/term"
)

var (
	monochrome = regexp.MustCompile(`^(|dumb|unknown|vt\d+.*|.*-m|.*-mono)$`)
	trueColour = regexp.MustCompile(`^foot|-direct`)
)

// Profile returns the colours to use on an output. It asks the terminal nothing,
// and honours NO_COLOR and CLICOLOR_FORCE.
func Profile(out *os.File) termenv.Profile {
	isTerminal := term.IsTerminal(int(out.Fd()))
	output := termenv.NewOutput(out, termenv.WithTTY(isTerminal))
	profile := output.EnvColorProfile()
	name := os.Getenv("TERM")
	switch {
	case !isTerminal, output.EnvNoColor(), monochrome.MatchString(name):
		return profile
	case trueColour.MatchString(name):
		return termenv.TrueColor
	case profile == termenv.Ascii:
		return termenv.ANSI // termenv knows few terminals by name, but nearly all have 16 colours
	default:
		return profile
	}
}

// SeemsLight reports whether the environment says that the background is light.
// It is the guess to start with: see [AskBackground].
func SeemsLight() bool {
	colours := os.Getenv("COLORFGBG")
	return strings.HasSuffix(colours, ";15") || strings.HasSuffix(colours, ";7")
}

// AskBackground returns the command that asks the terminal for its background
// colour. Nothing waits: the model gets a [Background] if an answer ever comes.
func AskBackground() tea.Cmd { return func() tea.Msg { return backgroundRequest{} } }

// Background is the terminal's answer to [AskBackground].
type Background struct{ Light bool }

type backgroundRequest struct{}

// lastReply is the answer to a question that all terminals answer. Since they answer in
// order, the colour has come before it, or will never come.
type lastReply struct{}

// replyWait is how long a program that ends at once waits for a terminal that is slow or silent.
const replyWait = time.Second

func (a *adapter) askBackground() {
	// These consoles would print the question, or never answer it.
	if runtime.GOOS != "windows" && os.Getenv("TERM") != "linux" {
		a.asking, a.answered = context.WithTimeout(a.ctx, replyWait)
		_, _ = os.Stdout.WriteString("\x1b]11;?\x1b\\" + ansi.RequestPrimaryDeviceAttributes)
	}
}

// holdQuit puts off the end of the program until the terminal has answered, or
// its answer would be typed at the shell's prompt.
func (a *adapter) holdQuit(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg.(type) {
	case lastReply:
		if a.asking != nil {
			a.answered()
		}
		return nil
	case tea.QuitMsg:
		if a.asking == nil || a.asking.Err() != nil {
			return msg
		}
		a.quitting = true
		context.AfterFunc(a.asking, a.program.Quit)
	}
	if a.quitting {
		return nil
	}
	return msg
}
