package explorer

import (
	"strings"
	"testing"
)

func TestANoteMayBeCutAtABlankLine(t *testing.T) {
	note := "notes: [{when: start, text: \"" + strings.Repeat(`A paragraph.\n\n`, 20) + "\"}]\n"
	path := puzzleFile(t, "shop.yaml", "kind: schedule\njobs: {a: [{m: 1}], b: [{m: 2}]}\n"+note)
	for height := 20; height < 26; height++ {
		open(t, 80, height, path).sees("I shows all")
	}
}
