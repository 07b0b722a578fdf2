package export

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strconv"
)

// formula matches where a spreadsheet would start one: at the start of a cell,
// and after a semicolon, where many locales split a line.
var formula = regexp.MustCompile(`(^|;)([\s"]*[-+=@－＋＝＠])`)

func cell(name string) string { return formula.ReplaceAllString(printable(name), "$1'$2") }

func (g *Gantt) csv() []byte {
	p, jobs := g.Puzzle.Schedule, jobsOf(g.Puzzle.Schedule)
	rows := [][]string{{"activity", "job", "machine", "start", "end", "duration"}}
	for _, at := range g.Placements {
		var job string
		if j := jobs[at.Activity]; j != noJob {
			job = p.Jobs[j].Name
		}
		rows = append(rows, []string{
			cell(p.Activities[at.Activity].Name), cell(job), cell(p.MachineName(at.Activity, at.Mode)),
			strconv.Itoa(at.Start), strconv.Itoa(at.End), strconv.Itoa(at.End - at.Start),
		})
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(rows) // a buffer takes everything
	return b.Bytes()
}
