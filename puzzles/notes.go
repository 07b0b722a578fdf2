package puzzles

import (
	"cmp"

	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// A Note is a remark that appears when something happens in the search.
type Note struct {
	When string
	Text string
}

// readNotes reads the `notes` of a puzzle whose problem is already read and valid.
func readNotes(node *tree.Node, _ *Puzzle) ([]Note, error) {
	items, err := node.List("notes")
	if err != nil {
		return nil, err
	}
	var notes []Note
	for _, item := range items {
		_, errKeys := item.Map("a note", "when", "text")
		when, errWhen := item.Get("when").Name("when")
		text, errText := item.Get("text").Prose("the text of a note")
		if err := cmp.Or(errKeys, errWhen, errText); err != nil {
			return nil, err
		}
		notes = append(notes, Note{When: when, Text: text})
	}
	return notes, nil
}

func writeNotes(notes []Note) *tree.Out {
	list := tree.BlockList()
	for _, note := range notes {
		list.Add(tree.Block().Set("when", tree.Text(note.When)).Set("text", tree.Text(note.Text)))
	}
	return list
}
