package terminal

import tea "github.com/charmbracelet/bubbletea"

// Suspend returns the command for ctrl+z. The model then gets a [Resumed].
func Suspend() tea.Cmd { return func() tea.Msg { return suspendRequest{} } }

// Resumed is the message that follows [Suspend].
type Resumed struct {
	// NoShell says that the program was not suspended, since nothing could resume it.
	NoShell bool
}

type suspendRequest struct{}
