// Package columns says what the named parts of a file mean: columns, sheets, keys
// and rows.
//
// Every reader holds to one rule. A part is used, or it is known to be harmless,
// or the reading stops with a [Question]. The user's [Answers] settle it, and
// outrank whatever a name suggests.
package columns

import "strings"

// A Role is what a part of a file means.
type Role uint8

// The roles. Those up to Successors make a row of words a header.
const (
	Unknown Role = iota
	Job
	Step
	Activity
	ID
	Machine
	Duration
	Release
	Due
	Deadline
	Resource
	Amount
	Predecessors
	Successors
	Route
	Stage
	Alternative
	Weight
	Setup
	Wait
	Demand
	Capacity
	Quantity
	Unit
	Start
	End
	Level
	Instance
	Ignore
	Count
)

// roles has each role's name, its meaning, and its usual headings as [source.Key]
// spells them, the most telling first.
var roles = [Count]struct{ name, about, headings string }{
	Job: {"job", "the job that the row belongs to",
		"job jobid jobname jobno jobnr jobnumber jobnum jobindex jobs workorder workorderno workordernumber wo wono productionorder " +
			"shoporder orderid orderno ordernumber auftrag trabajo part partid partno partnumber partname product productid productname " +
			"lot lotid batch batchid item order"},
	Step: {"step", "its place in the job; rows that share one are alternatives",
		"sequence seq sequenceno sequencenumber sequenceindex seqno operationsequence operationseq opsequence opseq operationorder " +
			"position positioninjob pos routingstep processstep steporder step stepno stepnumber stepid operationno operationnumber " +
			"operationnr operationindex opno opnum opindex taskindex operationid opid taskid taskno tasknumber activityid activityno " +
			"activitynumber stage"},
	Activity: {"activity", "the name of an activity or operation",
		"operation op operationname activity activityname task taskname operations activities tasks steps name " +
			"arbeitsgang vorgang operacion actividad tarea tache"},
	ID: {"id", "what predecessors call the row", "id no nr number code sno srno slno row"},
	Machine: {"machine", "the machine that does the work",
		"machine machineid machinename machineno machinenr machinenumber machinenum machineindex machines eligiblemachines " +
			"alternativemachines mach mc workcenter workcentre workcenterid wc workstation station equipment machinecode maschine maquina"},
	Duration: {"duration", "how long the work takes",
		"duration processingtime processtime proctime processing processingtimes durations dur operationtime optime runtime cycletime " +
			"processingduration machiningtime machinetime standardtime stdtime estimatedtime timerequired tasktime activitytime " +
			"taskduration activityduration dauer bearbeitungszeit duree duracion time times ptime pt pij pj p " +
			"minutes mins hours hrs stdhours runhours days weeks length"},
	Release: {"release", "the earliest start",
		"release releasedate releasetime releaseday releasedates ready readytime readydate arrival arrivaltime " +
			"earlieststart earlieststarttime notbefore availablefrom ankunft rj"},
	Due:      {"due", "when it should end", "due duedate duetime dueday duedates dueby neededby needby finishby termin dj"},
	Deadline: {"deadline", "when it must end", "deadline deadlines latestend latestfinish"},
	Resource: {"resource", `the resources that it needs, as in "crew: 2; crane"`,
		"resource resources resourcename resourcenames resourceid uses needs requires"},
	Amount: {"amount", "how much it needs of the resource in its row",
		"demand demands resourcedemand resourcedemands amount units requirement requirements resourcerequirement " +
			"resourcerequirements request requests usage"},
	Predecessors: {"predecessors", "what must end before it starts",
		"predecessors predecessor preds pred immediatepredecessors immediatepredecessor predecessorids after dependson depends " +
			"dependencies dependency prerequisites prerequisite precededby mustfollow follows blockedby precedence precedences vorganger"},
	Successors: {"successors", "what starts after it ends", "successors successor succs succ immediatesuccessors successorids before nachfolger"},
	Route: {"route", `a job's machines in order, as in "saw (3), drill (2)"`,
		"route routing machinesequence machinessequence sequenceofmachines machineorder"},
	Stage:       {"stage", "the time on this machine; jobs pass from left to right", ""},
	Alternative: {"alternative", "one of several machines that could do the work", ""},
	Weight:      {"weight", "what it counts in the objective", "weight weights jobweight tardinessweight wj"},
	Setup:       {"setup", "time on the machine before the work", "setup setuptime setuptimes setupduration rustzeit"},
	Wait:        {"wait", "the least time before its successors start", "wait waittime waitafter"},
	Demand:      {"demand", "amounts of this resource; demand:3 if its capacity is 3", ""},
	Capacity: {"capacity", "how many there are of the machine or resource", "capacity capacities resourcecapacity availability available limit " +
		"machinecount numberofmachines nummachines noofmachines parallelmachines"},
	Quantity: {"quantity", "the number of pieces, each of which takes the duration", "quantity qty count pieces pcs lotsize batchsize"},
	Unit:     {"unit", "the unit of the row's times, such as h or min", ""},
	Start:    {"start", "the start in an old schedule, which orders a job's steps", "start starttime startdate begin"},
	End:      {"end", "the end in an old schedule", "end endtime enddate finish finishtime finishdate completiontime"},
	Level:    {"level", "the depth in an outline of tasks and their summaries", "outlinelevel outlinenumber wbs"},
	Instance: {"instance", "which of several problems the row belongs to", "instance instanceid instancename"},
	Ignore:   {"ignore", "leave it out", "option alternative index unnamed0 metadata"},
}

func (r Role) String() string { return roles[r].name }

// About says in a few words what a column of this role holds.
func (r Role) About() string { return roles[r].about }

// All lists the roles that a column can be given.
func All() []Role {
	var all []Role
	for r := Job; r < Count; r++ {
		all = append(all, r)
	}
	return all
}

func names(list []Role) []string {
	var all []string
	for _, r := range list {
		all = append(all, r.String())
	}
	return all
}

// A wordSet is a set of lower-case words.
type wordSet map[string]bool

func setOf(words string) wordSet {
	set := wordSet{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	// harmless words mark notes, money, looks, and what is computed from a schedule.
	harmless = setOf("note notes comment comments remark remarks description desc descr memo info readme legend instructions " +
		"bemerkung beschreibung kommentar notiz cost costs price budget profit revenue kosten preis colour color rgb farbe " +
		"status url slack float critical crash optimistic pessimistic variance baseline actual percent " +
		"makespan lateness tardiness optimum bound bounds solution result results gantt chart horizon seed created exported updated")
	// topics are harmless alone, but not with any other word: "Material", but not "Material arrival".
	topics = setOf("title label customer client kunde material category phase project author source reference version revision " +
		"complete completion progress year family milestone indicators taskmode uniqueid familylong")
	// fillers do not change what a heading means: "Original duration" is a duration.
	fillers = setOf("the of in on at for original planned estimated est expected normal standard std total required needed assigned " +
		"immediate preceding previous list")
	// owners may stand before a word that means something by itself: "Job due date".
	owners = setOf("job order task activity operation op step stage machine m")
	// suffixes may follow one: "Predecessor IDs".
	suffixes = setOf("id ids no nr num number name names code task tasks activity activities job jobs date day time")
)

var units = map[string]wordSet{
	"s":     setOf("s sec secs second seconds sek"),
	"min":   setOf("m min mins minute minutes minuten"),
	"h":     setOf("h hr hrs hour hours std stunden"),
	"d":     setOf("d day days tage"),
	"w":     setOf("w wk wks week weeks wochen"),
	"month": setOf("mo mon month months"),
}

// TimeUnit returns the short name of a unit of time, such as "h" for "Hours", or "".
func TimeUnit(word string) string {
	if word == "" {
		return ""
	}
	word = strings.ToLower(strings.Trim(word, ".? "))
	for unit, words := range units {
		if words[word] {
			return unit
		}
	}
	return ""
}
