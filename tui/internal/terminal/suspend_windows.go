package terminal

import tea "github.com/charmbracelet/bubbletea"

func (a *adapter) suspend() tea.Cmd { return a.forward(Resumed{NoShell: true}) }
