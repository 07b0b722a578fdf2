package puzzles

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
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
func readNotes(ctx context.Context, node *tree.Node, p *Puzzle) ([]Note, error) {
	items, err := node.List("notes")
	if err != nil {
		return nil, err
	}
	if len(items) > maxNotes {
		return nil, source.TooMany(node.Line, "notes", maxNotes)
	}
	if len(items) == 0 {
		return nil, nil
	}
	subjects := p.problem().Subjects()
	var notes []Note
	var awaited []awaitedNote
	for _, item := range items {
		_, errKeys := item.Map("a note", "when", "text")
		when, errWhen := item.Get("when").Name("when")
		text, errText := item.Get("text").Prose("the text of a note")
		if err := cmp.Or(errKeys, errWhen, errText); err != nil {
			return nil, err
		}
		if when == "" || text == "" {
			return nil, source.Errorf(item.Line, "a note needs both when and text")
		}
		line := item.Get("when").Line
		t, err := p.parseTrigger(when)
		if err != nil {
			return nil, &source.Error{Line: line, Err: err}
		}
		if _, known := subjects[t.subject]; t.effect != 0 && !known {
			p.warnOfNote(line, "there is no "+source.Quote(t.subject)+source.Suggest(t.subject, slices.Sorted(maps.Keys(subjects))))
		} else {
			awaited = append(awaited, awaitedNote{t, when, line})
		}
		notes = append(notes, Note{When: when, Text: text})
	}
	for _, note := range p.neverReached(ctx, awaited) {
		p.warnOfNote(note.line, "the search does not come to "+source.Quote(note.when))
	}
	return notes, nil
}

func (p *Puzzle) warnOfNote(line int, why string) {
	p.Warnings = append(p.Warnings, fmt.Sprintf("the note on line %d never appears: %s", line, why))
}

const maxNotes = 500

func writeNotes(notes []Note) *tree.Out {
	list := tree.BlockList()
	for _, note := range notes {
		list.Add(tree.Block().Set("when", tree.Text(note.When)).Set("text", tree.Text(note.Text)))
	}
	return list
}
