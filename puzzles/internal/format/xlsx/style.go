package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
)

type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format    int `xml:"numFmtId,attr"`
		Alignment struct {
			Indent uint8 `xml:"indent,attr"`
		} `xml:"alignment"`
	} `xml:"cellXfs>xf"`
}

// A meaning is what a number format makes of a number. Dates and times are stored in days.
type meaning uint8

const (
	plain meaning = iota
	date
	clock   // h:mm, a time of day or a short length of time
	elapsed // [h]:mm
)

type style struct {
	meaning meaning
	digits  int // of a format such as 000, which makes the name 007 of the number 7
	indent  int
}

func (s styleSheet) styles() []style {
	custom := map[int]style{}
	for _, f := range s.Formats {
		custom[f.ID] = styleOf(f.Code)
	}
	var styles []style
	for _, cell := range s.Cells {
		look, ok := custom[cell.Format]
		if !ok {
			look.meaning = builtIn(cell.Format)
		}
		look.indent = int(cell.Alignment.Indent)
		styles = append(styles, look)
	}
	return styles
}

// builtIn knows the formats that have only a number (ECMA-376, part 1, 18.8.30).
func builtIn(id int) meaning {
	switch {
	case id == 46:
		return elapsed
	case id == 20, id == 21, id == 45, id == 47:
		return clock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return date
	}
	return plain
}

func styleOf(code string) style {
	if strings.Trim(code, "0") == "" || len(code) > 255 {
		return style{digits: min(len(code), 15)}
	}
	parser := nfp.NumberFormatParser()
	letters := ""
	for _, section := range parser.Parse(code) {
		for _, token := range section.Items {
			switch token.TType {
			case nfp.TokenTypeElapsedDateTimes:
				return style{meaning: elapsed}
			case nfp.TokenTypeDateTimes:
				letters += strings.ToLower(token.TValue)
			}
		}
	}
	switch {
	case letters == "":
		return style{}
	case strings.Trim(letters, "hms") == "" && strings.ContainsAny(letters, "hs"):
		return style{meaning: clock}
	}
	return style{meaning: date}
}

// text writes a stored number as a person would type it.
func (s style) text(stored string) string {
	n, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	seconds := int(math.Round(min(math.Abs(n), 1e9) * 24 * 60 * 60))
	switch {
	case s.meaning == elapsed && n >= 0:
		return table.Elapsed(seconds)
	case s.meaning == clock && n >= 0:
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case s.meaning == date:
		day, _ := excelize.ExcelDateToTime(min(n, 1e6), false) // a date is never a number here, so its exact day only sorts
		return strings.TrimSuffix(day.Format("2006-01-02 15:04"), " 00:00")
	case strings.Trim(stored, "0123456789") == "":
		return strings.Repeat("0", max(0, s.digits-len(stored))) + stored
	}
	// Excel keeps 15 digits; what follows them is the noise of a formula.
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	return strconv.FormatFloat(n, 'f', -1, 64)
}
