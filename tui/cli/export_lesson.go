package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/explorer"
	"github.com/pbsviz/pbsviz/tui/internal/export/webpage"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A page has room for a little more than the lessons need, and stays a few megabytes.
const (
	pageColumns, pageRows = 100, 30
	pageScreens           = 200
)

// exportLesson writes the screens that stepping through the explorer shows.
func (a *app) exportLesson(ctx context.Context, job exportJob, p *puzzles.Puzzle, given []puzzles.Setting) error {
	look := a.theme.Look()
	look.Profile = termenv.TrueColor
	options := explorer.Options{Puzzle: p, Settings: given, Look: look, Step: job.step}
	frames, whole, err := explorer.Frames(ctx, options, pageColumns, pageRows, pageScreens)
	if ctx.Err() != nil {
		a.say("%s is not written: the search was stopped", job.path)
		return exitStopped
	}
	if err != nil {
		return err
	}
	page := webpage.Lesson{Title: cmp.Or(p.Title, p.Name), About: p.About, Whole: whole, Light: look.Light}
	for _, frame := range frames {
		// The last row lists keys, which the page does not have.
		text := frame.Text[:strings.LastIndexByte(frame.Text, '\n')]
		page.Screens = append(page.Screens, webpage.Screen{Step: frame.Step, Text: text})
	}
	if err := atomicfile.Write(job.path, page.HTML()); err != nil {
		return err
	}
	extent := "to the end of the search"
	if !whole {
		extent = fmt.Sprintf("up to step %d; the search goes on after that", frames[len(frames)-1].Step)
	}
	a.say("wrote %s: %s, %s", job.path, words.Count(len(frames), "screen"), extent)
	return nil
}
