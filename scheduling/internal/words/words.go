// Package words has what the sentences about schedules have in common.
package words

import "strings"

// Join lists some names as a sentence does, with "and" or "or" before the last.
func Join(names []string, conjunction string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}
