package ui

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
)

// An Action is something that the user can do. The footer, the help and the command
// palette are all made from the actions of the components.
type Action struct {
	key.Binding // its help is the key's label, and the text for the footer
	Name        string
	Group       string // its heading in the help
	Rank        Rank
	// Local keys work only while their pane has the focus.
	Local bool
	// Interrupts says that the key works while a slow job holds up the others.
	Interrupts bool
	Run        func() // nil while the action is off
}

// A Rank says how much a key is wanted in the footer now.
type Rank uint8

// The ranks, the most wanted first.
const (
	Unranked   Rank = iota
	Pinned          // always there, at the end
	Urgent          // for what the explorer is doing at the moment
	Everyday        // stepping and running
	Contextual      // for the pane or the node at hand
	Useful          // if there is room
)

var keyLabels = map[string]string{
	"right": "→", "left": "←", "up": "↑", "down": "↓", " ": "space",
	"shift+right": "shift+→", "shift+left": "shift+←", "shift+up": "shift+↑", "shift+down": "shift+↓",
}

// KeyLabel writes a key, as Bubble Tea names it, for the user.
func KeyLabel(name string) string {
	if label, ok := keyLabels[name]; ok {
		return label
	}
	return name
}

// Bind makes an action of keys as Bubble Tea names them, set apart by spaces. With
// none, only the command palette reaches it.
func Bind(keys, name string, run func()) Action {
	names := strings.Fields(keys)
	for i := range names {
		if names[i] == "space" {
			names[i] = " "
		}
	}
	a := Action{Binding: key.NewBinding(key.WithKeys(names...)), Name: name, Run: run}
	if len(names) > 0 {
		a.SetHelp(KeyLabel(names[0]), name)
	}
	return a
}

// Key is [Bind] for a screen. It is in the footer unless the text is empty.
func Key(keys, text string, run func()) Action {
	return Bind(keys, text, run).HintIf(text != "", Contextual, text)
}

// Hint puts the action into the footer, with a short text.
func (a Action) Hint(rank Rank, text string) Action {
	a.Rank = rank
	a.SetHelp(a.Help().Key, text)
	return a
}

// HintIf is [Action.Hint] under a condition.
func (a Action) HintIf(wanted bool, rank Rank, text string) Action {
	if !wanted {
		return a
	}
	return a.Hint(rank, text)
}

// Label gives the key another label in the footer, such as "↑↓" for a pair.
func (a Action) Label(label string) Action {
	a.SetHelp(label, a.Help().Desc)
	return a
}

// If turns the action off unless a condition holds. Its key is then free for another.
func (a Action) If(enabled bool) Action {
	if !enabled {
		a.Run = nil
	}
	return a
}

// Interrupting makes the action work during a slow job, under a condition.
func (a Action) Interrupting(interrupts bool) Action {
	a.Interrupts = interrupts
	return a
}

// Hidden keeps the action out of the help and the command palette.
func (a Action) Hidden() Action {
	a.Name = ""
	return a
}

// WhenFocused makes the action [Action.Local].
func (a Action) WhenFocused() Action {
	a.Local = true
	return a
}

// Group puts actions under a heading.
func Group(heading string, actions ...Action) []Action {
	for i := range actions {
		actions[i].Group = heading
	}
	return actions
}

// With fixes the argument of a function, to make it an action's.
func With[T any](f func(T), arg T) func() { return func() { f(arg) } }

// Scrolling returns the usual keys of a screen's list, given what moves it.
func Scrolling(text string, by func(rows int)) []Action {
	return []Action{
		Key("down j", text, With(by, 1)).Label("↑↓"), Key("up k", "", With(by, -1)),
		Key("pgdown ctrl+d", "", With(by, 10)), Key("pgup ctrl+u", "", With(by, -10)),
		Key("end G", "", With(by, Whole)), Key("home g", "", With(by, -Whole)),
	}
}

// Moves returns the keys that move in a pane while it has the focus.
func Moves(what string, by func(rows int)) []Action {
	return Group("Look around",
		Bind("down j", "move down in "+what, With(by, 1)).Hint(Contextual, "move").Label("↑↓").WhenFocused(),
		Bind("up k", "move up in "+what, With(by, -1)).WhenFocused(),
		Bind("pgdown ctrl+d", "move down by ten in "+what, With(by, 10)).WhenFocused(),
		Bind("pgup ctrl+u", "move up by ten in "+what, With(by, -10)).WhenFocused(),
	)
}
