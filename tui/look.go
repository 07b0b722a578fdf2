package tui

import (
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// lookFor returns the look to start with. It asks the terminal nothing.
func lookFor(options Options) canvas.Look {
	look := canvas.Look{Profile: lipgloss.ColorProfile(), ASCII: options.ASCII, Light: options.Theme == "light"}
	if options.Theme == "" {
		colours := os.Getenv("COLORFGBG")
		look.Light = strings.HasSuffix(colours, ";15") || strings.HasSuffix(colours, ";7")
	}
	return look
}

// A backgroundQuery asks the terminal for its background colour without waiting
// for it. The reply, whenever it comes, is picked out from among the keys.
type backgroundQuery struct {
	ask     io.Writer // nil if the theme is given
	reading bool
	reply   string
}

func (q *backgroundQuery) send() {
	// These consoles would print the question, or never answer it.
	if q.ask != nil && runtime.GOOS != "windows" && os.Getenv("TERM") != "linux" {
		_, _ = io.WriteString(q.ask, "\x1b]11;?\x1b\\")
	}
}

// take reports whether a key is part of a reply, and returns the reply at its end.
// Bubble Tea reads one as alt+], some runes, and alt+\ or a bell.
func (q *backgroundQuery) take(k tea.KeyMsg) (reply string, taken bool) {
	const start, longest = "11;rgb", 40
	switch text := q.reply + string(k.Runes); {
	case k.String() == "alt+]":
		q.reading, q.reply = true, ""
		return "", true
	case !q.reading:
		return "", false
	case k.String() == "alt+\\", k.Type == tea.KeyCtrlG, k.Type == tea.KeyEsc:
		q.reading = false
		return q.reply, true
	case k.Type == tea.KeyRunes && len(text) <= longest && (strings.HasPrefix(text, start) || strings.HasPrefix(start, text)):
		q.reply = text
		return "", true
	default:
		q.reading = false
		return "", false
	}
}

// isLight reads a reply such as "11;rgb:ffff/ffff/dddd".
func isLight(reply string) (light, ok bool) {
	_, colour, _ := strings.Cut(reply, ":")
	parts := strings.Split(colour, "/")
	if len(parts) < 3 {
		return false, false
	}
	luma := 0.0
	for i, weight := range []float64{0.299, 0.587, 0.114} {
		value, err := strconv.ParseUint(parts[i], 16, 16)
		if err != nil {
			return false, false
		}
		luma += weight * float64(value) / float64(uint64(1)<<(4*len(parts[i]))-1)
	}
	return luma > 0.5, true
}

func (m *model) setLight(light bool) {
	look := m.theme.Look()
	look.Light = light
	m.theme = canvas.NewTheme(look)
}
