package benchmark

import (
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

var (
	instancePattern = source.Pattern(`(?i)^instance\s*[:\s]\s*(\S+)$`)
	sizePattern     = source.Pattern(`(?i)^(?:(?:num|number|nb|no)\.? of )?(jobs|machines)\s*[:=]\s*(\d{1,9})$`)
	labelPattern    = source.Pattern(`(?i)^(?:job[ _]*\d+\s*:?|j\d+\s*:?|\d+:)\s+(\d+\s+\d[\d\s.-]*)$`)
	pairsPattern    = source.Pattern(`(?i)^(?:j(?:ob)?[ _]*\d+\s*:?\s*)?(?:\( *-?[\d.]+ *, *-?[\d.]+ *\)[\s,]*)+$`)
	lagPattern      = source.Pattern(`^\d+\s+\d+\s+\d+\s[\d\s]*\[\s*-?\d`)
	otherPattern    = source.Pattern(`(?i)^\W*(set-?up|change-?over|due|deadline|release|ready|time.?lag|transport)[^\d]*[\s:=]\d`)
)

// note takes in a line of prose or a comment.
func (s *splitter) note(content string, comment bool) {
	key := source.Key(content[:min(len(content), 200)])
	if b := s.open; len(b.rows) > 0 && len(key) < 30 && !strings.ContainsAny(key, "0123456789") && columns.Unsupported(key) == "" {
		switch {
		case strings.HasPrefix(key, "time"), strings.HasPrefix(key, "processing"), strings.HasPrefix(key, "duration"):
			b.times = len(b.rows)
			return
		case strings.HasPrefix(key, "machine") && !strings.Contains(key, "time") && !strings.Contains(key, "dur"):
			b.machines = len(b.rows)
			return
		}
	}
	instance := instancePattern().FindStringSubmatch(content)
	header := strings.HasPrefix(key, "nbofjobs") || strings.HasPrefix(key, "numberofjobsnumberofmachines")
	// Words may stand between a size line and its rows.
	justSized := len(s.open.rows) == 1 && len(s.open.rows[0].fields) == 2 && !header
	if !comment && !justSized || instance != nil {
		s.close()
	}
	b := s.open
	switch size := sizePattern().FindStringSubmatch(content); {
	case len(b.rows) > 0:
	case instance != nil:
		b.name, b.title = source.Name(instance[1]), ""
		b.announced = true
	case size != nil && strings.EqualFold(size[1], "jobs"):
		b.jobs, _ = source.Int(size[2], 0, "")
	case size != nil:
		b.shopSize, _ = source.Int(size[2], 0, "")
	case header:
		b.announced, b.openShop = true, strings.HasPrefix(key, "numberofjobsnumberofmachinestimeseed")
		b.flowShop = strings.Contains(key, "initialseed")
	case len(content) <= 10*source.MaxName:
		b.caption(content)
	}
}

// caption takes a line above the data for a title, or for the headings of columns.
func (b *block) caption(content string) {
	counts := map[string]int{}
	var repeated, most int
	for word := range strings.FieldsFuncSeq(content, func(r rune) bool { return !unicode.IsLetter(r) }) {
		counts[word]++
		if counts[word] == 2 {
			repeated++
		}
		most = max(most, counts[word])
	}
	b.headings = 0
	// Two words that repeat, as in "machine time machine time", do head pairs.
	if repeated < 2 && (most > 1 || strings.ContainsAny(content, ",;\t")) {
		b.headings = len(source.Split(content, ",;\t"))
		if b.headings == 1 {
			b.headings = len(strings.Fields(content))
		}
	}
	if repeated < 2 && most < 3 && len(content) <= source.MaxName {
		b.title = source.Name(content)
	}
}
