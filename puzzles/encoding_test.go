package puzzles_test

import "testing"

func TestBytesThatAreNoTextInTheNamedEncoding(t *testing.T) {
	const saws = "job,machine,time\r\na,drill,1\ra,S\xe4ge,3 / b,S\xfcge,2"
	checkSamples(t, []sample{
		{"UTF-8", "- --encoding utf-8", saws, "error: line 3 … --encoding"},
		{"UTF-8 by its mark", "- --encoding cp1250", "\ufeff" + saws, "error: line 3 … --encoding"},
		{"a gap in a code page", "- --encoding windows-1253", "job,machine,time / a,\xd2,3", "error: line 2 … --encoding"},
		{"half a character", "- --encoding shift_jis", "job,machine,time / a,\x90\xf9,3 / a,\x90,3", "error: line 3 … --encoding"},
		{"the right one", "- --encoding latin1", saws, "a.1 drill:1; a.2 Säge:3; b.1 Süge:2"},
		{"Unicode needs none", "- --encoding cp1250", "job,machine,time / a,Säge\ufffd,3", "a.1 Säge\ufffd:3"},
	})
}
