package cli_test

import (
	"strings"
	"testing"
)

func TestLeadingZerosDoNotMeanOctal(t *testing.T) {
	for padded, plain := range map[string]string{
		"new --jobs 010 --machines 008 --seed=0019": "new --jobs 10 --machines 8 --seed=19",
		"new --seed 00":   "new --seed 0",
		"new --seed 0x10": "new --seed 16",
	} {
		if got, want := pbsviz(t, 0, "", strings.Fields(padded)...), pbsviz(t, 0, "", strings.Fields(plain)...); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", padded, got, want)
		}
	}
}
