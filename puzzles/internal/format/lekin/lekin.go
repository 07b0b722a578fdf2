// Package lekin reads the files of LEKIN, the teaching system that goes with
// Pinedo's books: the jobs in a .job file, and the machines in a .mch file of the same name.
package lekin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

// An entry is a line such as "Due: 20".
type entry struct {
	line       int
	key, value string
}

func entries(text string) []entry {
	var all []entry
	line := 0
	for content := range strings.Lines(text) {
		line++
		key, value, _ := strings.Cut(content, ":")
		if key := source.Name(key); key != "" {
			all = append(all, entry{line, key, source.Name(value)})
		}
	}
	return all
}

// Detect reports whether a text is a file of jobs or of machines.
func Detect(text string) bool {
	head := entries(text[:min(len(text), 4096)])
	has := func(key string) bool {
		return slices.ContainsFunc(head, func(e entry) bool { return e.key == key })
	}
	return has("Job") && has("Oper") || has("Workcenter") && has("Status")
}

// Read reads the jobs. Machines is the text of the .mch file, or "".
func Read(jobs, machines string, o table.Options) ([]draft.Instance, error) {
	operations, err := jobSheet(jobs)
	if err != nil {
		return nil, err
	}
	sheets := []*table.Sheet{operations}
	if machines == "" {
		operations.Warnings = []string{"there is no .mch file beside this one, so each workcenter is one machine with no setups"}
	} else {
		centers, err := machineSheet(machines, o.Answers)
		if err != nil {
			return nil, source.Errorf(0, "in LEKIN's .mch file beside this one, line %d: %w", source.Line(err), err)
		}
		sheets = append(sheets, centers)
	}
	all, err := table.Read(sheets, o)
	if err == nil && all[0].Err == nil && !o.Targets {
		relaxDueDates(all[0].Draft)
	}
	return all, err
}

// relaxDueDates leaves out the due dates that could rule out a schedule, which in LEKIN none does.
func relaxDueDates(d *draft.Draft) {
	horizon := d.Horizon()
	for i, a := range d.Activities {
		if a.Due != nil {
			d.Warn(0, "LEKIN's due dates may be missed, so they count only with an objective such as --objective tardiness")
		}
		if a.DueDate() < horizon {
			d.Activities[i].Due = nil
		}
	}
}

// jobSheet makes a row of each operation, with a column for each thing that its job says.
func jobSheet(text string) (*table.Sheet, error) {
	head := []string{"Machine", "Duration"}
	var rows []table.Row
	var job []string
	first := 0 // the job's first row
	named := map[string]bool{}
	for _, e := range entries(text) {
		if e.key == "Job" {
			if named[e.value] {
				return nil, source.Errorf(e.line, "there is already a job %s", source.Quote(e.value))
			}
			named[e.value] = true
			job, first = make([]string, len(head)), len(rows)
		}
		switch {
		case e.key == "Shop" || e.key == "Comment":
		case job == nil:
			return nil, source.Errorf(e.line, `expected "Job:" in a file of LEKIN; if this is its .mch file, open the .job file beside it`)
		case e.key == "Oper":
			// The third value is a status, which only the setups of the .mch file look at.
			values := strings.Split(e.value, ";")
			if len(values) < 2 {
				return nil, source.Errorf(e.line, "an operation in LEKIN is WORKCENTER;TIME;STATUS, not %s", source.Quote(e.value))
			}
			rows = append(rows, table.NewRow(e.line, append(values[:2], job[2:]...)))
		case len(rows) > first || len(head) > 20:
			return nil, source.Errorf(e.line, "expected an operation or a job of LEKIN, not %s", source.Quote(e.key))
		default:
			if !slices.Contains(head, e.key) {
				head, job = append(head, e.key), append(job, "")
			}
			job[slices.Index(head, e.key)] = e.value
		}
	}
	sheet := &table.Sheet{Layout: "LEKIN", Fixed: true, Rows: append([]table.Row{{Line: 1, Cells: head}}, rows...)}
	due := slices.Index(head, "Due")
	dated := due >= 0 && slices.ContainsFunc(rows, func(r table.Row) bool { return due < len(r.Cells) && r.Cells[due] != "0" })
	if !dated && due >= 0 {
		head[due] = "Note" // LEKIN writes 0 where no date was given
	}
	return sheet, nil
}

// machineSheet counts the machines of each workcenter.
func machineSheet(text string, answers *columns.Answers) (*table.Sheet, error) {
	rows := []table.Row{{Cells: []string{"Machine", "Capacity"}}}
	count := 0
	for _, e := range entries(text) {
		switch {
		case e.key == "Workcenter":
			rows = append(rows, table.Row{Cells: []string{e.value, "1"}})
			count = 0
		case e.key == "Machine" && len(rows) > 1:
			count++
			rows[len(rows)-1].Cells[1] = strconv.Itoa(count)
		case e.value == "", e.value == "0", columns.Of(e.key).Role == columns.Ignore, e.value == "1" && (e.key == "Batch" || e.key == "Speed"):
		case !answers.Ignores("machine " + e.key):
			why := map[string]string{"Setup": "setup times that depend on the activity before", "Release": "machines that start late"}
			what := cmp.Or(why[e.key], "machines with a "+source.Quote(e.key))
			return nil, columns.Ask(e.line, "the key", columns.Part{Name: "machine " + e.key, Cells: []string{e.value}, Why: source.Unsupported(0, what).Error()})
		}
	}
	return &table.Sheet{Fixed: true, Rows: rows}, nil
}
