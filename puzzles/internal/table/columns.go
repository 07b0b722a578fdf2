package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// A role is what a column means.
type role uint8

const (
	unknown role = iota
	job
	number // of an operation in its job, or of an activity
	label  // the name of an operation or activity
	rowID
	machine
	duration
	release
	due
	deadline
	predecessors
	successors
	resource // with amount: a resource that the row needs
	amount
	capacity
	instance
	remark // says nothing about the problem
	roles
)

// headings lists the usual headings of each role as [source.Key] spells them,
// the most telling first.
var headings = [roles]string{
	job: "job jobid jobname jobno jobnr jobnumber jobnum jobindex jobs workorder workorderno workordernumber wo wono productionorder shoporder orderid orderno ordernumber " +
		"auftrag trabajo part partid partno partnumber partname product productid productname lot lotid batch batchid item order",
	number: "sequence seq sequenceno sequencenumber sequenceindex seqno operationsequence operationseq opsequence opseq operationorder position positioninjob pos " +
		"routingstep processstep steporder step stepno stepnumber stepid operationno operationnumber operationnr operationindex opno opnum opindex taskindex " +
		"operationid opid taskid taskno tasknumber activityid activityno activitynumber stage",
	label: "operation op operationname activity activityname task taskname operations activities tasks name " +
		"arbeitsgang vorgang operacion actividad tarea tache",
	rowID: "id no nr number code",
	machine: "machine machineid machinename machineno machinenr machinenumber machinenum machineindex machines " +
		"eligiblemachines alternativemachines mach mc workcenter workcentre workcenterid wc workstation station equipment machinecode maschine maquina",
	duration: "duration processingtime processtime proctime processing processingtimes durations dur operationtime optime runtime cycletime " +
		"processingduration machiningtime machinetime standardtime stdtime estimatedtime timerequired tasktime activitytime " +
		"taskduration activityduration dauer bearbeitungszeit duree duracion time ptime pt pij pj p " +
		"minutes mins hours hrs stdhours runhours days weeks length",
	release: "release releasedate releasetime releaseday releasedates ready readytime readydate arrival arrivaltime " +
		"earlieststart earlieststarttime notbefore availablefrom ankunft rj",
	due:      "due duedate duetime dueday duedates dueby neededby needby finishby termin dj",
	deadline: "deadline deadlines latestend latestfinish",
	predecessors: "predecessors predecessor preds pred immediatepredecessors immediatepredecessor predecessorids " +
		"after dependson depends dependencies dependency prerequisites prerequisite precededby mustfollow follows blockedby precedence precedences vorganger",
	successors: "successors successor succs succ immediatesuccessors successorids before nachfolger",
	resource:   "resource resources resourcename resourcenames resourceid uses needs requires",
	amount: "demand demands resourcedemand resourcedemands amount units requirement requirements resourcerequirement " +
		"resourcerequirements request requests usage",
	capacity: "capacity capacities resourcecapacity availability available limit",
	instance: "instance instanceid instancename",
	remark: "description note notes comment comments remark remarks colour color option alternative index unnamed0 " +
		"cost price start starttime end endtime finish status customer",
}

type meaning struct {
	role role
	rank int
}

var meanings = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{}
	for r, list := range headings {
		for rank, key := range strings.Fields(list) {
			all[key] = meaning{role(r), rank}
		}
	}
	return all
})

type patterns struct{ unit, timed, capacity, demand, link, date *regexp.Regexp }

var pattern = sync.OnceValue(func() patterns {
	return patterns{
		unit:     regexp.MustCompile(`(?i)^(.+?)(?:\s*[(\[]\s*(?:in )?([^)\]]*)[)\]]|[ _/]+(?:in[ _])?(s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|weeks))$`),
		timed:    regexp.MustCompile(`(?i)^([\d.,]+) ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|wks?|weeks?)[.?]?$`),
		capacity: regexp.MustCompile(`(?i)^(.+?)\s*(?:[(\[]\s*(?:cap|capacity|max|limit|of)?\.?\s*[:=]?\s*(\d+)\s*(?:available|max)?[)\]]|(?:[:=/≤]|<=)\s*(\d+))$`),
		demand:   regexp.MustCompile(`^(?:r|res|resource)\d+$|demand|requirement`),
		link:     regexp.MustCompile(`(?i)^(.+?)\s*(fs|ss|ff|sf)?\s*([+-]\s*\d.*)?$`),
		date:     regexp.MustCompile(`(?i)\d[-/.]\d+[-/.]\d|\d:\d\d|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`),
	}
})

// A column is a heading, understood.
type column struct {
	meaning
	heading string
	key     string
	unit    string // of time, as its first letter
}

func understand(heading string) column {
	c := column{heading: heading}
	if heading == "" || len(heading) > source.MaxName {
		return c
	}
	c.key = source.Key(heading)
	var known bool
	if c.meaning, known = meanings()[c.key]; known {
		if slices.Contains([]string{"minutes", "mins", "hours", "hrs", "stdhours", "runhours", "days", "weeks"}, c.key) {
			c.unit = strings.TrimPrefix(strings.TrimPrefix(c.key, "std"), "run")[:1]
		}
		return c
	}
	if m := pattern().unit.FindStringSubmatch(heading); m != nil && !pattern().capacity.MatchString(heading) {
		c.meaning = meanings()[source.Key(m[1])]
		if unit := source.Key(m[2] + m[3]); unit != "" && strings.ContainsAny(unit[:1], "smhdw") {
			c.unit = unit[:1]
		}
	}
	return c
}

// A header finds the columns of a table by their role.
type header struct {
	line    int
	columns []column
	at      [roles]int // the column of each role, or -1
	twice   string     // a heading that appears twice
}

func readHeader(r Row) *header {
	h := &header{line: r.Line}
	for i := range h.at {
		h.at[i] = -1
	}
	for i, cell := range r.Cells {
		c := understand(cell)
		h.columns = append(h.columns, c)
		switch other := h.at[c.role]; {
		case c.role == unknown || c.role == remark:
		case other < 0 || c.rank < h.columns[other].rank:
			h.at[c.role] = i
		case c.rank == h.columns[other].rank:
			h.twice = cell
		}
	}
	return h
}

func (h *header) has(r role) bool { return h.at[r] >= 0 }

// score counts the roles that make a row a header.
func (h *header) score() int {
	n := 0
	for r := job; r < capacity; r++ {
		if h.has(r) {
			n++
		}
	}
	return n
}

// complete reports whether the header has what every table needs.
func (h *header) complete() bool { return h.has(duration) && h.score() >= 2 }

// cell returns a row's text for a role, or "".
func (h *header) cell(r Row, of role) string { return r.cell(h.at[of]) }

// name is [header.cell] for a name. Where a tool wrote the number 3 as 3.0, it is 3 again.
func (h *header) name(r Row, of role) string { return tidy(h.cell(r, of)) }

func tidy(name string) string {
	if at := strings.IndexAny(name, ".,"); at > 0 && at < len(name)-1 && len(name)-at <= 3 &&
		strings.Trim(name[at+1:], "0") == "" && isDigits(name[:at]) {
		return name[:at]
	}
	return name
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// isNothing reports whether a cell is one of the ways to write "none".
func isNothing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "--", "–", "—", "none", "null", "nil", "na", "n/a", "#n/a", "nan", "[]", "{}", "()", "/", `\n`:
		return true
	}
	return false
}

// ownCapacity splits a heading such as "crew (3)".
func ownCapacity(heading string) (name string, capacity int, ok bool) {
	m := pattern().capacity.FindStringSubmatch(strings.NewReplacer("（", "(", "）", ")").Replace(heading))
	if m == nil {
		return heading, 0, false
	}
	capacity, err := strconv.Atoi(m[2] + m[3])
	return m[1], capacity, err == nil
}
