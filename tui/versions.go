package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// appraisalTime is how long an edit waits to learn a makespan.
const appraisalTime = 400 * time.Millisecond

// edits is the history of the open puzzle. It outlives the searches.
type edits struct {
	source   source     // where the puzzle came from
	versions []*version // empty until the first edit
	now      int
	saved    *version
	path     string // of the last save
	change   string // what the last edit did to the result
	rejected []byte // text from the user's editor that could not be read
}

// A version is the puzzle after some edits.
type version struct {
	puzzle *puzzles.Puzzle
	text   []byte // as the user wrote it, comments and all; nil after an edit in place
	// stale says that the notes were written for another version, so may be false.
	stale  bool
	result string // empty until appraised; only jobs touch it
}

// unsaved reports whether the open version differs from the one last saved.
func (e *edits) unsaved() bool { return len(e.versions) > 0 && e.versions[e.now] != e.saved }

func (m *model) version() *version {
	e := &m.edits
	if len(e.versions) == 0 {
		e.saved = &version{puzzle: m.scene.Puzzle, text: e.source.puzzleText()}
		if e.versions = []*version{e.saved}; e.saved.text != nil && e.source.data == nil {
			e.path = e.source.name
		}
	}
	return e.versions[e.now]
}

// revise makes a new version the puzzle, in place of all that was undone.
func (m *model) revise(v *version, then ...func()) {
	m.version()
	m.switchTo(append(slices.Clone(m.edits.versions[:m.edits.now+1]), v), m.edits.now+1, then...)
}

// undo goes back, or with -1 forward, by a version.
func (m *model) undo(by int) {
	e := &m.edits
	switch to := e.now - by; {
	case to < 0:
		m.say("There is no edit to undo. ← steps the search back.")
	case to >= len(e.versions):
		m.say("There is no edit to redo.")
	default:
		m.switchTo(e.versions, to)
	}
}

// switchTo searches another version from the start, and says what has become of the
// result. If the old search had finished, the new one runs too.
func (m *model) switchTo(versions []*version, i int, then ...func()) {
	from, to, old, kept, screens := m.version(), versions[i], m.scene, m.exploration, m.screens
	settings := old.Settings
	if !slices.Equal(from.puzzle.Settings, to.puzzle.Settings) {
		var err error
		if settings, err = m.settingsOf(to.puzzle); err != nil {
			m.report(err)
			return
		}
	}
	searched := *to.puzzle
	if to.stale {
		searched.Notes = nil
	}
	var change string
	m.open(&searched, settings, func(ctx context.Context, _ *session.Session) error {
		was, is := from.appraise(ctx), to.appraise(ctx)
		if measure, _, ok := strings.Cut(was, " "); ok {
			is = strings.TrimPrefix(is, measure+" ")
		}
		change = was + " → " + is
		return nil
	}, append([]func(){func() {
		m.edits.versions, m.edits.now, m.edits.change = versions, i, change
		m.chart.gantt, m.savedAs = kept.chart.gantt.Select(-1), kept.savedAs
		if searched.Schedule != nil {
			m.screens = slices.DeleteFunc(screens, func(s screen) bool { _, ok := s.(*editor); return !ok })
		}
		if old.Done || kept.run != nil {
			m.startRun(&run{})
		}
		if m.top() == nil {
			m.say("The puzzle has changed: " + change + ". u undoes, W saves.")
		}
	}}, then...)...)
}

// appraise describes the result of a version, as far as a short search can tell.
func (v *version) appraise(ctx context.Context) string {
	if v.result != "" {
		return v.result
	}
	s, err := solver.New(v.puzzle, puzzles.Settings{Fast: true}, engine.Options{})
	if err != nil {
		return "unknown"
	}
	defer s.Close()
	ctx, stop := context.WithTimeout(ctx, appraisalTime)
	defer stop()
	_ = s.Run(ctx, nil) // the status says how far it got
	best, _ := s.Best()
	switch n := s.Stats().Solutions; s.Status() {
	case solver.Optimal:
		v.result = fmt.Sprint("makespan ", best.Value)
	case solver.Feasible:
		v.result = fmt.Sprint("makespan at most ", best.Value)
	case solver.Complete:
		v.result = fmt.Sprint("solutions ", n)
	case solver.Incomplete:
		v.result = fmt.Sprint("solutions at least ", n)
	default:
		v.result = string(s.Status())
	}
	return v.result
}

// file returns the version as a puzzle file.
func (v *version) file() ([]byte, error) {
	if v.text != nil {
		return v.text, nil
	}
	return puzzles.Marshal(v.puzzle)
}

func (m *model) savePuzzle() { m.savePuzzleThen(func() {}) }

func (m *model) savePuzzleThen(next func()) {
	v := m.version()
	data, err := v.file()
	if err != nil {
		m.report(err)
		return
	}
	suggestion := cmp.Or(m.edits.path, m.scene.fileStem()+".yaml")
	if stem, ok := strings.CutSuffix(suggestion, ".json"); ok && v.text == nil {
		suggestion = stem + ".yaml"
	}
	m.saveAs("Save the puzzle", "The puzzle, with your edits, goes to:", suggestion, data, func(path string) {
		m.edits.saved, m.edits.path = v, path
		m.say("Saved. Open it with: pbsviz " + path)
		next()
	})
}

// leave does something that would lose unsaved edits, once the user has agreed.
func (m *model) leave(verb string, do func()) {
	q := &unsavedQuestion{confirmation: confirmation{"Unsaved edits", "The puzzle has edits that are not saved. Lose them?", verb + " without saving", do}}
	switch {
	case m.edits.unsaved():
		q.keep = bind("W w s", "W", "save first", func(m *model) { m.pop(); m.savePuzzleThen(func() { m.leave(verb, do) }) })
	case m.edits.rejected != nil: // which W does not save
		q.question = "The text from your editor has a mistake, so it is only a draft. Lose it?"
		q.keep = bind("E", "E", "mend it", func(m *model) { m.pop(); m.editText() })
	default:
		do()
		return
	}
	m.halt()
	m.say("") // it would hide the question's keys
	m.push(q)
}

type unsavedQuestion struct {
	confirmation
	keep action // the way not to lose anything
}

func (q *unsavedQuestion) actions() []action {
	return append(q.confirmation.actions(), q.keep,
		also("q", func(*model) {})) // a held q must not answer its own question
}

// editedBadge marks the header while there is something to save.
func (m *model) editedBadge() canvas.Line {
	switch style := canvas.Changed.Badge().Bold(); {
	case m.edits.unsaved():
		return canvas.Line{style.Of(" edited ")}
	case m.edits.rejected != nil:
		return canvas.Line{style.Of(" draft (E) ")}
	default:
		return nil
	}
}
