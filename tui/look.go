package tui

import (
	"os"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
)

// lookFor returns the look to start with. It asks the terminal nothing.
func lookFor(options Options) canvas.Look {
	light := options.Theme == "light" || options.Theme == "" && terminal.SeemsLight()
	return canvas.Look{Profile: terminal.Profile(os.Stdout), ASCII: options.ASCII, Light: light}
}

func (m *model) setLight(light bool) {
	look := m.theme.Look()
	look.Light = light
	m.theme = canvas.NewTheme(look)
}
