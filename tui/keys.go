package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"github.com/pbsviz/pbsviz/tui/internal/terminal"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// An action is a key and what it does.
type action struct {
	key.Binding
	run   func(*model)
	group string // its heading in the help
}

// bind makes an action of keys as Bubble Tea names them, set apart by spaces. The
// label and the text are for the help and the footer.
func bind(keys, label, text string, run func(*model)) action {
	names := strings.Fields(keys)
	for i, name := range names {
		if name == "space" {
			names[i] = " "
		}
	}
	return action{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(label, text)), run: run}
}

// also is [bind] for a key that the action before it describes.
func also(keys string, run func(*model)) action { return bind(keys, "", "", run) }

// hidden returns the action without its line in the help.
func (a action) hidden() action {
	a.SetHelp("", "")
	return a
}

// with fixes the argument of a method, to make it an action's.
func with[T any](f func(*model, T), arg T) func(*model) { return func(m *model) { f(m, arg) } }

// mainActions is the table of the explorer's keys. The help is made from it, and a
// test holds docs/keys.md against it.
func mainActions() []action {
	solution, deadEnd := session.Target{Rule: engine.P1}, session.Target{DeadEnd: true}
	var all []action
	group := func(name string, actions ...action) {
		for _, a := range actions {
			a.group = name
			all = append(all, a)
		}
	}
	group("Step",
		bind("right space l", "→ space l", "step: one rule", with((*model).forward, session.OneRule)),
		bind("left h", "← h", "step back", with((*model).backward, session.OneRule)),
		bind("] shift+right", "] [", "next, previous choice", with((*model).forward, session.OneChoice)),
		also("[ shift+left", with((*model).backward, session.OneChoice)),
		bind("n", "n N", "next, previous solution", with((*model).next, solution)),
		also("N", with((*model).previous, solution)),
		bind("f", "f F", "next, previous dead end", with((*model).next, deadEnd)),
		also("F", with((*model).previous, deadEnd)),
		bind("J", "J", "jump to a rule's firing", (*model).openJump),
		bind(";", "; ,", "its next, previous firing", with((*model).jumpAgain, 1)),
		also(",", with((*model).jumpAgain, -1)),
	)
	group("Run",
		bind("r", "r", "run to the optimum; pause", (*model).toggleRun),
		bind("R", "R", "run the selected subtree", (*model).runSubtree),
		bind("!", "!", "run afresh with fast on", (*model).runFast),
		bind("p", "p", "play; pause", (*model).togglePlay),
		bind(">", "> <", "play faster, slower", with((*model).changeSpeed, 1)),
		also("<", with((*model).changeSpeed, -1)),
		bind("B", "B", "breakpoints", (*model).openBreakpoints),
		bind("*", "*", "break on the selection", (*model).breakOnSelection),
	)
	group("Steer",
		bind("c", "c", "choose by hand", (*model).openChoice),
		bind("b", "b", "backtrack to an open branch", (*model).backtrack),
		bind("enter", "enter", "resume at ○; fold at ●", (*model).enter),
		bind("T", "T", "rewind the search to here", (*model).rewindHere),
		bind("0", "0", "start again", (*model).restart),
		bind("s", "s", "settings", (*model).openSettings),
	)
	group("Look around",
		bind("tab", "tab", "next pane; with shift, back", with((*model).cycleFocus, 1)),
		also("shift+tab", with((*model).cycleFocus, -1)),
		bind("down j", "↓ ↑ j k", "move in the pane", with((*model).move, 1)),
		also("up k", with((*model).move, -1)),
		bind("pgdown ctrl+d", "pgdn pgup", "move by ten rows", with((*model).move, 10)),
		also("pgup ctrl+u", with((*model).move, -10)),
		bind("K", "K L", "parent, next branch", (*model).toParent),
		also("L", (*model).toSibling),
		bind("g home", "g", "to the start", (*model).toStart),
		bind("G end", "G esc", "to where the search is", (*model).toLive),
		also("esc", (*model).escape),
		bind("z", "z Z", "fold; fold failed or none", (*model).fold),
		also("Z", (*model).foldFailed),
		bind("o", "o", "overview of the tree", with((*model).toggleAside, overviewPane)),
		bind("m", "m '", "set a bookmark; list them", (*model).bookmark),
		also("'", (*model).openBookmarks),
		bind("d", "d", "mark a node; difference", (*model).difference),
		bind("M", "M", "maximize the pane", func(m *model) { m.maximized = !m.maximized }),
	)
	group("Understand",
		bind("w", "w", "why is the selection so?", (*model).why),
		bind("/", "/", "find a decision, ask why", (*model).openFinder),
		bind("a", "a", "the algorithm and its line", with((*model).toggleAside, algorithmPane)),
		bind("i", "i", "a card for each rule", (*model).openCards),
		bind("=", "=", "compare two settings", (*model).openCompare),
		bind("I", "I", "about this puzzle", (*model).openAbout),
	)
	group("Teach",
		bind("Q", "Q", "quiz: predict each step", (*model).openQuiz),
		bind("D", "D", "Definition 1 by hand", (*model).openOrder),
	)
	group("Chart",
		bind("v", "v", "by machine or by job", (*model).toggleByJob),
		bind("V", "V", "best schedule, critical path", (*model).toggleBest),
		bind("+", "+ -", "zoom in, out", with((*model).zoom, 1)),
		also("-", with((*model).zoom, -1)),
		bind(")", "( )", "pan left, right", with((*model).pan, 1)),
		also("(", with((*model).pan, -1)),
		bind("}", "{ }", "select along a row", with((*model).moveAlong, 1)),
		also("{", with((*model).moveAlong, -1)),
	)
	group("Checker", checkerActions()...)
	group("Change the puzzle",
		bind("e", "e", "edit in place", (*model).openEditor),
		bind("E", "E", "edit as text, in $EDITOR", (*model).editText),
		bind("u", "u U", "undo, redo an edit", with((*model).undo, 1)),
		also("U", with((*model).undo, -1)),
		bind("W", "W", "save as a puzzle file", (*model).savePuzzle),
	)
	group("Program",
		bind("S ctrl+s", "S", "save the exploration", (*model).openSave),
		bind("x", "x", "export the tree or the chart", (*model).openExport),
		bind("O", "O", "open another puzzle", func(m *model) { m.leave("go on", m.openPicker) }),
		bind("ctrl+t", "ctrl+t", "light or dark colours", func(m *model) { m.setLight(!m.theme.Look().Light) }),
		bind("ctrl+z", "ctrl+z", "suspend", func(m *model) { m.halt(); m.command(terminal.Suspend()) }),
		bind("?", "?", "help", (*model).openHelp),
		bind("q", "q ctrl+c", "quit", (*model).quit),
	)
	return all
}
