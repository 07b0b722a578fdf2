package terminal

import (
	"fmt"
	"slices"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// decodeInPieces returns the messages and the bytes for Bubble Tea, in order, when
// there is a pause before each piece.
func decodeInPieces(pause time.Duration, pieces ...string) []string {
	var out []string
	var ready []byte
	read := func(wait time.Duration) (byte, bool) {
		if len(ready) == 0 && len(pieces) > 0 && wait >= pause {
			ready = []byte(pieces[0])
			pieces = pieces[1:]
		}
		if len(ready) == 0 {
			return 0, false
		}
		b := ready[0]
		ready = ready[1:]
		return b, true
	}
	d := decoder{read: read, send: func(msg tea.Msg) { out = append(out, fmt.Sprint(msg)) }}
	for {
		first, ok := read(time.Hour)
		if !ok {
			return out
		}
		if token := d.decode(first); token != nil {
			out = append(out, string(token))
		}
	}
}

func TestWhereASequenceIsCutChangesNothing(t *testing.T) {
	for sequence, want := range map[string][]string{
		"\x1b[<65;40;10M":            {"\x1b[<65;40;10M", "x"},
		"\x1b[Ma00":                  {"\x1b[Ma00", "x"},
		"\x1b[1;5C":                  {"\x1b[1;5C", "x"},
		"\x1bOH":                     {"\x1b[H", "x"},
		"\x1b[?62;4c":                {"x"},
		"\x1bP1$r0m\x1b\\":           {"x"},
		"\x1b]11;rgb:ff/ff/ff\x1b\\": {"{true}", "x"},
		"\x1b[200~q\x1b[Aq\x1b[201~": {"[q\x1b[Aq]", "x"},
		"€":                          {"€", "x"},
	} {
		for cut := 1; cut < len(sequence); cut++ {
			pause := time.Second
			if cut <= 2 {
				pause = 100 * time.Millisecond // so far it could be a key
			}
			if got := decodeInPieces(pause, sequence[:cut], sequence[cut:]+"x"); !slices.Equal(got, want) {
				t.Errorf("%q cut at %d: %q, want %q", sequence, cut, got, want)
			}
		}
	}
}

func TestEscAndThenAKey(t *testing.T) {
	for _, key := range []string{"q", "[", "O", "]", "\r"} {
		for _, pause := range []time.Duration{time.Millisecond, time.Second} {
			if got := decodeInPieces(pause, "\x1b", key); !slices.Equal(got, []string{"esc", key}) {
				t.Errorf("esc and %q after %v: %q", key, pause, got)
			}
		}
	}
}

func TestTheLateRestOfAMouseReportPressesNoKey(t *testing.T) {
	got := decodeInPieces(time.Second, "\x1b", "[<65;40;10M")
	if want := []string{"esc", "\x1b[<65;40;10M"}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}
