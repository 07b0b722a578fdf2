package terminal

import (
	"os"
	"regexp"
	"runtime"
	"strings"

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

func askBackground() {
	// These consoles would print the question, or never answer it.
	if runtime.GOOS != "windows" && os.Getenv("TERM") != "linux" {
		_, _ = os.Stdout.WriteString("\x1b]11;?\x1b\\")
	}
}

// parseBackground reads a reply such as "11;rgb:ffff/ffff/dddd".
func parseBackground(reply string) (Background, bool) {
	name, ok := strings.CutPrefix(reply, "11;")
	colour := ansi.XParseColor(name)
	if !ok || colour == nil {
		return Background{}, false
	}
	r, g, b, _ := colour.RGBA()
	luma := (299*r + 587*g + 114*b) / 1000
	return Background{Light: luma > 0x7fff}, true
}
