package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/explorer"
	"github.com/pbsviz/pbsviz/tui/internal/export/webpage"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A page has room for a little more than the lessons need, and stays a few megabytes. Its
// narrow screens have 11 px text on a phone of 360 px.
const (
	wideColumns, wideRows     = 100, 30
	narrowColumns, narrowRows = 52, 40
	pageScreens               = 200
)

// exportLesson writes the screens that stepping through the explorer shows.
func (a *app) exportLesson(ctx context.Context, job exportJob, p *puzzles.Puzzle, given []puzzles.Setting, limit time.Duration) error {
	limited, cancel := withTimeLimit(ctx, limit)
	defer cancel()
	look := a.theme.Look()
	look.Profile = termenv.TrueColor
	options := explorer.Options{Puzzle: forReaders(p), Settings: given, Look: look, Step: job.step}
	// Side by side, so that both get as far within a time limit.
	var (
		narrow    []explorer.Frame
		narrowErr error
		group     sync.WaitGroup
	)
	group.Go(func() {
		narrow, _, narrowErr = explorer.Frames(limited, options, narrowColumns, narrowRows, pageScreens)
	})
	wide, whole, err := explorer.Frames(limited, options, wideColumns, wideRows, pageScreens)
	group.Wait()
	err = cmp.Or(err, narrowErr)
	if err != nil && limited.Err() == nil {
		return err
	}

	page := webpage.Lesson{Title: cmp.Or(p.Title, p.Name), About: p.About, Question: p.Question, Whole: whole && err == nil, Light: look.Light}
	for i, frame := range wide[:min(len(wide), len(narrow))] {
		page.Screens = append(page.Screens, webpage.Screen{Step: frame.Step, Answer: frame.Answer, Wide: withoutFooter(frame), Narrow: withoutFooter(narrow[i])})
	}
	if err := a.writePage(job.path, page); err != nil {
		return err
	}
	if err != nil {
		a.say("%s", whyStopped(ctx, limit))
		return exitStopped
	}
	return nil
}

func (a *app) writePage(path string, page webpage.Lesson) error {
	if len(page.Screens) == 0 {
		a.say("%s is not written: there was no time left to draw it", path)
		return nil
	}
	if err := atomicfile.Write(path, page.HTML()); err != nil {
		return err
	}
	extent := "to the end of the search"
	if !page.Whole {
		extent = fmt.Sprintf("up to step %d; the search goes on after that", page.LastStep())
	}
	a.say("wrote %s: %s, %s", path, words.Count(len(page.Screens), "screen"), extent)
	return nil
}

// forReaders leaves out what speaks of keys that a page lacks. The warnings do, and its
// author has seen them.
func forReaders(p *puzzles.Puzzle) *puzzles.Puzzle {
	bare := *p
	bare.Notes, bare.Warnings = nil, nil
	for _, note := range p.Notes {
		note.Text = sentences.WithoutKeys(note.Text)
		if note.Text != "" {
			bare.Notes = append(bare.Notes, note)
		}
	}
	return &bare
}

func withoutFooter(frame explorer.Frame) string {
	return frame.Text[:strings.LastIndexByte(frame.Text, '\n')]
}
