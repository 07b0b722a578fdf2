package sentences

import (
	"regexp"
	"strings"
)

var (
	// A sentence does not end at the key ? or !, which follows a space.
	sentence = regexp.MustCompile(`(?s).*?(?:\S[.?!]\s+|$)`)
	// namesKey leaves alone the machine that is called a press.
	namesKey = regexp.MustCompile(`(?i)(?:^|, |\b(?:or|and|then|first|now) )(?:press (?:\S|enter|esc|tab|space)[ ,.]|type :\w)|\bwith esc\b`)
)

// WithoutKeys returns a lesson's note for a place that lacks the explorer's keys. It leaves
// out the sentences that name one, which may be all.
func WithoutKeys(note string) string {
	return strings.TrimSpace(sentence.ReplaceAllStringFunc(note, func(one string) string {
		if namesKey.MatchString(one) {
			return ""
		}
		return one
	}))
}
