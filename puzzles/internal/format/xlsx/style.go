package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

// A meaning is what a number format makes of a number. Dates and times are stored in days.
type meaning uint8

const (
	plain meaning = iota
	date
	clock   // h:mm, a time of day or a short length of time
	elapsed // [h]:mm
)

type style struct {
	meaning  meaning
	label    string // the word after the number, as in the format 0 "min"
	digits   int    // of a format such as 000, which makes the name 007 of the number 7
	decimals bool   // of a second are shown
	from1904 bool
	indent   int
}

func (w *workbook) style(index int) *style {
	if known := w.styles[index]; known != nil {
		return known
	}
	s := &style{}
	w.styles[index] = s
	stored, err := w.file.GetStyle(index)
	if err != nil {
		return s // a workbook need not have styles
	}
	if stored.CustomNumFmt != nil {
		*s = styleOf(*stored.CustomNumFmt)
	} else {
		*s = builtIn(stored.NumFmt)
	}
	s.from1904 = w.from1904
	if stored.Alignment != nil {
		s.indent = min(max(stored.Alignment.Indent, 0), 255)
	}
	return s
}

// builtIn knows the formats that have only a number (ECMA-376, part 1, 18.8.30).
func builtIn(id int) style {
	switch {
	case id == 46:
		return style{meaning: elapsed}
	case id == 20, id == 21, id == 45, id == 47:
		return style{meaning: clock, decimals: id == 47}
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return style{meaning: date}
	}
	return style{}
}

func styleOf(code string) style {
	if strings.Trim(code, "0") == "" || len(code) > 255 {
		return style{digits: min(len(code), 15)}
	}
	parser := nfp.NumberFormatParser()
	letters, decimals := "", strings.Contains(code, ".0")
	var labels []string
	for _, section := range parser.Parse(code) {
		for _, token := range section.Items {
			switch token.TType {
			case nfp.TokenTypeElapsedDateTimes:
				return style{meaning: elapsed, decimals: decimals}
			case nfp.TokenTypeDateTimes:
				letters += strings.ToLower(token.TValue)
			}
		}
		if label := labelOf(section.Items); label != "" && !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	switch {
	case letters == "":
		// A format that picks among units gives "h or min", which is then refused as no unit.
		return style{label: strings.Join(labels, " or ")}
	case strings.Trim(letters, "hms") == "" && strings.ContainsAny(letters, "hs"):
		return style{meaning: clock, decimals: decimals}
	}
	return style{meaning: date}
}

// labelOf returns the word that a format shows after the number, and a unit of time by its usual name.
func labelOf(tokens []nfp.Token) string {
	label, afterNumber := "", false
	for _, token := range tokens {
		switch token.TType {
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder, nfp.TokenTypeGeneral:
			label, afterNumber = "", true
		case nfp.TokenTypeLiteral:
			label += token.TValue
		}
	}
	if !afterNumber {
		return ""
	}
	label = strings.TrimFunc(label, func(r rune) bool { return !unicode.IsLetter(r) })
	if unit := columns.TimeUnit(label); unit != "" {
		return unit
	}
	return label
}

// typed writes a cell as a person would type it.
func (c cell) typed() string {
	switch {
	case c.pending != nil:
		return table.Uncomputed
	case c.kind == number:
		return c.style.write(c.value)
	case c.kind == truth:
		return strconv.FormatBool(c.number != 0)
	case c.kind == failure && c.text == "#N/A":
		return "#N/A!" // in text that people type, #N/A means "none"
	}
	return c.text
}

// longestClock is the number of days beyond which a time shown as h:mm is a date with its day left out.
const longestClock = 10_000

func (s *style) write(v value) string {
	n := v.number
	switch {
	case s.meaning == date, s.meaning == clock && n > longestClock:
		return s.date(n)
	case s.meaning != plain && n >= 0:
		return s.length(n)
	case v.text != "" && strings.Trim(v.text, "0123456789") == "":
		return strings.Repeat("0", max(0, s.digits-len(v.text))) + v.text
	}
	return digits(n)
}

// date writes 2027-03-05 or 2027-03-05 09:30, and a time of day alone as 09:30.
func (s *style) date(days float64) string {
	day, _ := excelize.ExcelDateToTime(min(days, 3e6), s.from1904) // before the epoch it is year 1
	if 0 <= days && days < 1 {
		return day.Round(time.Minute).Format("15:04")
	}
	return writeDate(day)
}

// isoDate writes a date that is stored as text, such as 2027-03-05T09:30:00Z, like one stored as a number.
func isoDate(stored string) string {
	day, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(stored, "Z"))
	if err != nil {
		return stored
	}
	return writeDate(day)
}

func writeDate(day time.Time) string {
	return strings.TrimSuffix(strings.TrimSuffix(day.Round(time.Second).Format(time.DateTime), ":00"), " 00:00")
}

// length writes a length of time, to the thousandth of a second that a spreadsheet keeps.
func (s *style) length(days float64) string {
	seconds := math.Round(min(days, 1e9)*24*60*60*1000) / 1000
	// Some programs cut the days to six decimals, which leaves a whole minute a little off.
	if minute := 60 * math.Round(seconds/60); !s.decimals && math.Abs(seconds-minute) < 0.1 {
		seconds = minute
	}
	switch whole := int(seconds); {
	case float64(whole) != seconds:
		return digits(seconds) + " s"
	case s.meaning == elapsed:
		return table.Elapsed(whole)
	default:
		return fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
	}
}
