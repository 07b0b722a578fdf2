// Package words has what the sentences of the engine's packages have in common.
package words

import "strings"

// And lists some names as a sentence does: "a, b and c".
func And(names []string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}
