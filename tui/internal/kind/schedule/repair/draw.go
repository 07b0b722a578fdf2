package repair

import (
	"fmt"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// draw shows the explorer's chart, and below it the starts so far if there is room.
func (d *demonstration) draw(h ui.Host, step int, r ui.Room) string {
	const border = 2
	state := min(step, len(d.pushes))
	chart := &gantt.Chart{Problem: d.problem, Made: d.states[state], Until: d.last().Makespan()}
	if step > 0 && step == state {
		at := d.states[state][d.pushes[step-1].moved]
		chart.Changed = []model.Range{{Activity: at.Activity, From: at.Start, To: at.Start}}
	}
	t := h.Theme()
	plan := chart.Plan(t, r.Inside().W, gantt.View{ByJob: true})
	_, rows, _ := plan.Rows()
	top := ui.Room{W: r.W, H: min(r.H, rows+border)}
	c := t.New(top.Inside().W, top.Inside().H)
	plan.Draw(c)
	picture := ui.Box(t, top, "Schedule", c.String())

	room := min(r.H-top.H-border, len(d.states))
	if room < 2 {
		return picture
	}
	var lines []canvas.Line
	for i := max(0, state+1-room); i <= state; i++ {
		lines = append(lines, d.starts(i))
	}
	return ui.Stack(picture, ui.TextBox(t, ui.Room{W: r.W, H: room + border}, "Starts", lines))
}

// starts lists a state, in columns that line up with those of the other states.
func (d *demonstration) starts(state int) canvas.Line {
	width := len(d.time(d.last().Makespan())) + d.problem.Decimals
	line := canvas.Line{canvas.Muted.Of(fmt.Sprintf("step %-3d", state))}
	for _, at := range d.states[state] {
		style := canvas.Plain
		if state > 0 && d.pushes[state-1].moved == at.Activity {
			style = canvas.Changed.Bold()
		}
		line = append(line, style.Of(fmt.Sprintf("  %s@%-*s", d.name(at.Activity), width, d.time(at.Start))))
	}
	return line
}
