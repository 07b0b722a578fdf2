package document

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A history is the versions of the open puzzle. It outlives the searches.
type history struct {
	versions []*version
	now      int
	saved    *version
	draft    []byte // text from the user's editor that could not be read
	plan     ui.Planned
	left     *departure // if the puzzle is a detour

	puzzlePath, explorationPath string // as last opened or saved
}

// A version is the puzzle after some edits.
type version struct {
	puzzle *puzzles.Puzzle
	text   []byte // as the user wrote it, comments and all; nil after an edit in place
	// notes are those of the file. The puzzle lacks them if they were written for another
	// version, since they may be false.
	notes []puzzles.Note
}

func newHistory(first *version) history {
	first.notes = first.puzzle.Base().Notes
	return history{versions: []*version{first}, saved: first}
}

// ownText returns a text if it is a puzzle file of this very puzzle, and otherwise nil.
func ownText(ctx context.Context, p *puzzles.Puzzle, text []byte) []byte {
	const longest = 4 << 20 // no person keeps comments in more
	if len(text) > longest || !utf8.Valid(text) {
		return nil
	}
	other, err := puzzles.ReadContext(ctx, p.Name, bytes.NewReader(text), puzzles.Options{Format: "yaml"})
	if err != nil {
		return nil
	}
	own, _ := puzzles.Marshal(p)
	same, _ := puzzles.Marshal(other)
	if !bytes.Equal(own, same) {
		return nil
	}
	return text
}

// file returns the version as a puzzle file.
func (v *version) file() ([]byte, error) {
	if v.text != nil {
		return v.text, nil
	}
	// An edit must not lose the user's prose.
	p, base := *v.puzzle, v.puzzle.Base()
	p.About, p.Question, p.Notes = base.About, base.Question, v.notes
	return puzzles.Marshal(&p)
}

func (h *history) current() *version { return h.versions[h.now] }

// unsaved reports whether there is work that no file has. Switching assumptions off or on does not count.
func (h *history) unsaved() bool {
	if len(h.versions) == 0 || h.current() == h.saved {
		return false
	}
	return h.saved == nil || !onlySwitched(h.saved.puzzle, h.current().puzzle)
}

// onlySwitched reports whether one puzzle comes from another by switching its offers and its
// parts off or on. A retraction switches a part off.
func onlySwitched(from, to *puzzles.Puzzle) bool {
	written := func(p *puzzles.Puzzle) (texts []string) {
		for _, a := range p.Assumptions() {
			if a.Verb != puzzles.VerbRetract {
				texts = append(texts, a.String())
			}
		}
		return texts
	}
	return from.Base() == to.Base() && slices.Equal(written(from), written(to))
}

// switched is the message that another version is open.
type switched struct {
	versions []*version
	now      int
	revised  ui.Revised
	run      bool
	then     tea.Msg
}

// revise makes a new version the puzzle, in place of all that was undone.
func (d *Document) revise(v *version, then tea.Msg) {
	if v.text == nil {
		v.notes = d.current().notes
	}
	// An edit may make the notes false, so they are hidden unless the user has edited them too.
	// A puzzle under assumptions already has the notes that go with those.
	if v.puzzle == v.puzzle.Base() && (v.text == nil || slices.Equal(v.notes, d.current().notes)) {
		v.puzzle.Notes = nil
	}
	d.switchTo(switched{versions: append(slices.Clone(d.versions[:d.now+1]), v), now: d.now + 1, then: then})
}

// undo goes back, or with -1 forward, by a version.
func (d *Document) undo(by int) {
	switch to := d.now - by; {
	case to < 0:
		d.Say("There is no edit to undo. ← steps the search back.")
	case to >= len(d.versions):
		d.Say("There is no edit to redo.")
	default:
		d.switchTo(switched{versions: d.versions, now: to})
	}
}

// switchTo searches another version from the start, and says what has become of the
// result. If the old search had finished, the new one runs too.
func (d *Document) switchTo(next switched) {
	from, to := d.current(), next.versions[next.now]
	settings := d.Snapshot().Settings
	if !slices.Equal(from.puzzle.Settings, to.puzzle.Settings) {
		var err error
		settings, err = Settings(puzzles.Settings{}, to.puzzle.Settings, d.flags)
		if err != nil {
			d.Send(ui.Failure{Err: err})
			return
		}
	}
	next.run = d.Snapshot().Done || d.Status().Run != nil
	d.Send(ui.Open{Puzzle: to.puzzle, Settings: settings, Again: true, First: func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		next.revised = ui.Revised{Before: from.puzzle, After: to.puzzle, Comparison: compare(ctx, from, to)}
		return next, nil
	}})
}

func compare(ctx context.Context, from, to *version) ui.Comparison {
	if k, ok := registry.For(to.puzzle).(kind.Changer); ok && from.puzzle.Kind() == to.puzzle.Kind() {
		ctx, stop := context.WithTimeout(ctx, ui.ComparisonTime)
		defer stop()
		return k.Compare(ctx, from.puzzle, to.puzzle)
	}
	return ui.Comparison{Change: fmt.Sprintf("%s → %s", from.puzzle.Kind(), to.puzzle.Kind())}
}

func (d *Document) arrive(at switched) {
	d.versions, d.now = at.versions, at.now
	if bytes.Equal(d.draft, d.current().text) {
		d.draft = nil
	}
	if at.run {
		d.Send(ui.StartRun{})
	}
	d.Send(at.revised)
	d.Send(at.then)
}
