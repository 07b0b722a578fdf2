package export

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"unicode"

	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

var (
	// formula matches where a spreadsheet would start one: at the start of a cell,
	// and after a semicolon, where many locales split a line.
	formula  = regexp.MustCompile(`(^|;)([\s"]*[-+=@－＋＝＠])`)
	negative = regexp.MustCompile(`^-\d+(\.\d+)?$`)
)

func cell(text string) string {
	if negative.MatchString(text) {
		return text
	}
	return formula.ReplaceAllString(drawing.Printable(text), "$1'$2")
}

func csvFile(rows [][]string) []byte {
	var b bytes.Buffer
	cells := lists.Map(rows, func(row []string) []string { return lists.Map(row, cell) })
	_ = csv.NewWriter(&b).WriteAll(cells) // a buffer takes everything
	// Excel reads UTF-8 only after a byte order mark. ASCII needs none, and scripts
	// have it easier without.
	if bytes.ContainsFunc(b.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte("\ufeff"), b.Bytes()...)
	}
	return b.Bytes()
}
