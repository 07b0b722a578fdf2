package puzzles

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// A Note is a remark that appears when something happens in the search. When is
// one of:
//
//	start, end                before the first step; with the last
//	step 3                    with that step
//	P7, P7 2                  when a rule fires for the first, or second, time
//	solution, solution 2      at the first, or second, solution
//	made X                    whenever X moves to A
//	put off X, postponed X    whenever X moves to Q
//	refuted X                 whenever X leaves Q
//	dropped X                 whenever X is dropped from U, or leaves Q
//	left out X                whenever plain backtracking leaves X out
//
// X is a decision as the steps name it, or an activity at any time.
type Note struct {
	When string
	Text string
}

// A Moment is a point in a search.
type Moment struct {
	Step  engine.Step  // just taken; the zero Step at the start
	Stats engine.Stats // up to and including that step
	Done  bool

	Settings Settings
	Steered  bool // the user has picked a decision or a branch
}

// NotesAt returns the texts of the notes that appear at a moment, in the order of
// the file. Notes describe the search under the puzzle's own settings: in any
// other they might be false, so only those for the start appear.
func (p *Puzzle) NotesAt(m Moment) []string {
	if len(p.Notes) == 0 {
		return nil
	}
	var texts []string
	subjects := p.problem().Subjects()
	for _, note := range p.Notes {
		t, err := p.parseTrigger(note.When)
		if err == nil && t.fires(subjects, &m) && (m.Stats.Steps == 0 || !m.Steered && p.scripted(m.Settings)) {
			texts = append(texts, note.Text)
		}
	}
	return texts
}

// scripted reports whether settings give the same search as the puzzle's own.
func (p *Puzzle) scripted(settings Settings) bool {
	search := func(s Settings) Settings {
		s = s.Resolved(p)
		s.Without, s.TimeLimit = engine.Full&^s.Rules(), 0
		if !s.Plain() {
			s.Algorithm = ""
		}
		return s
	}
	var own Settings
	return own.Apply(p.Settings) == nil && search(own) == search(settings)
}

// readNotes reads the `notes` of a puzzle whose problem is already read and valid.
// A note on an unknown decision is only a warning, so that a puzzle still opens
// after that decision has been edited away.
func (p *Puzzle) readNotes(ctx context.Context, r *source.Fault, node *yamljson.Node) {
	items := node.List(r, "notes")
	if len(items) > maxNotes {
		r.Fail(source.TooMany(node.Line, "notes", maxNotes))
	}
	if len(items) == 0 {
		return
	}
	subjects := p.problem().Subjects()
	var awaited []awaitedNote
	for _, item := range items {
		item.Map(r, "a note", "when", "text")
		note := Note{When: item.Get("when").Name(r, "when"), Text: item.Get("text").Prose(r, "the text of a note")}
		if note.When == "" || note.Text == "" {
			r.Failf(item.Line, "a note needs both when and text")
		}
		if r.Failed() {
			return
		}
		line := item.Get("when").Line
		t, err := p.parseTrigger(note.When)
		if err != nil {
			r.Failf(line, "%w", err)
			return
		}
		if _, known := subjects[t.subject]; t.effect != 0 && !known {
			p.warnOfNote(line, "there is no "+source.Quote(t.subject)+source.Suggest(t.subject, slices.Sorted(maps.Keys(subjects))))
		} else {
			awaited = append(awaited, awaitedNote{t, note.When, line})
		}
		p.Notes = append(p.Notes, note)
	}
	for _, note := range p.neverReached(ctx, awaited) {
		p.warnOfNote(note.line, "the search does not come to "+source.Quote(note.when))
	}
}

func (p *Puzzle) warnOfNote(line int, why string) {
	p.Warnings = append(p.Warnings, fmt.Sprintf("the note on line %d never appears: %s", line, why))
}

const maxNotes = 500

func writeNotes(notes []Note) *yamljson.Out {
	list := yamljson.BlockList()
	for _, note := range notes {
		list.Add(yamljson.Block().Set("when", yamljson.Text(note.When)).Set("text", yamljson.Text(note.Text)))
	}
	return list
}
