package terminal

import (
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	uv "github.com/charmbracelet/ultraviolet"
)

// meaning returns the message for a whole sequence, or nil if there is none.
func meaning(sequence string) tea.Msg {
	if len(sequence) == 4 && sequence[:3] == "\x1b[[" { // the Linux console's F1 to F5
		return tea.KeyMsg{Type: tea.KeyF1 - tea.KeyType(sequence[3]-'A')}
	}
	_, event := new(uv.EventDecoder).Decode([]byte(sequence))
	switch e := event.(type) {
	case uv.KeyPressEvent:
		return keyMessage(e.Key())
	case uv.MouseClickEvent, uv.MouseWheelEvent:
		return mouseMessage(e.(uv.MouseEvent).Mouse(), tea.MouseActionPress)
	case uv.MouseReleaseEvent:
		return mouseMessage(e.Mouse(), tea.MouseActionRelease)
	case uv.MouseMotionEvent:
		return mouseMessage(e.Mouse(), tea.MouseActionMotion)
	case uv.BackgroundColorEvent:
		if e.Color != nil {
			return Background{Light: !e.IsDark()}
		}
	case uv.PrimaryDeviceAttributesEvent:
		return lastReply{}
	}
	return nil
}

// keyTypes has Bubble Tea's keys by their names, which are Ultraviolet's too.
var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{}
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		types[t.String()] = t
	}
	return types
}()

// keypad has the characters of the keys from [uv.KeyKpMultiply] on.
const keypad = "*+,-./0123456789"

func keyMessage(key uv.Key) tea.Msg {
	alt := key.Mod.Contains(uv.ModAlt)
	key.Mod &^= uv.ModAlt
	t, named := keyTypes[key.Keystroke()]
	switch r, _ := utf8.DecodeRuneInString(key.Text); {
	case key.Text == " ":
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	case key.Text != "":
		return character(r)
	case uv.KeyKpMultiply <= key.Code && key.Code <= uv.KeyKp9:
		return character(rune(keypad[key.Code-uv.KeyKpMultiply]))
	case named:
		return tea.KeyMsg{Type: t, Alt: alt}
	}
	return nil
}

func mouseMessage(m uv.Mouse, action tea.MouseAction) tea.Msg {
	return tea.MouseMsg{
		X: m.X, Y: m.Y, Action: action, Button: tea.MouseButton(m.Button), // both number the buttons as X11 does
		Shift: m.Mod.Contains(uv.ModShift), Alt: m.Mod.Contains(uv.ModAlt), Ctrl: m.Mod.Contains(uv.ModCtrl),
	}
}
