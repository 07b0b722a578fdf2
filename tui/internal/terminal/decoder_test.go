package terminal

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// decodeInPieces returns the messages, in order, when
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
	d := decoder{read: read, send: func(msg tea.Msg) { out = append(out, describe(msg)) }}
	for {
		first, ok := read(time.Hour)
		if !ok {
			return out
		}
		d.decode(first)
	}
}

func describe(msg tea.Msg) string {
	if mouse, ok := msg.(tea.MouseMsg); ok {
		return fmt.Sprintf("%v at %d,%d", tea.MouseEvent(mouse), mouse.X, mouse.Y)
	}
	return fmt.Sprint(msg)
}

func TestMouseAndKeysThatLookAlike(t *testing.T) {
	got := decodeInPieces(0, "\x1b[<0;3;4M\x1b[<32;4;4M\x1b[<0;4;4m\x1b[<18;1;1M", " A\x08\x7f\n\x1c\x1b[3~\x1b[6~\x1b[1;2D\x1b[1;3C\x1bOk\x1bOy\x1b[[E")
	want := []string{
		"left press at 2,3", "left motion at 3,3", "left release at 3,3", "ctrl+right press at 0,0",
		" ", "A", "ctrl+h", "backspace", "ctrl+j", `ctrl+\`, "delete", "pgdown", "shift+left", "alt+right", "+", "9", "f5",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestWhereASequenceIsCutChangesNothing(t *testing.T) {
	for sequence, want := range map[string][]string{
		"\x1b[<65;40;10M":            {"wheel down at 39,9", "x"},
		"\x1b[Ma00":                  {"wheel down at 15,15", "x"},
		"\x1b[1;5C":                  {"ctrl+right", "x"},
		"\x1bOH":                     {"home", "x"},
		"\x1b[?62;4c":                {"{}", "x"},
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
			if got := decodeInPieces(pause, "\x1b", key); !slices.Equal(got, []string{"esc", strings.Replace(key, "\r", "enter", 1)}) {
				t.Errorf("esc and %q after %v: %q", key, pause, got)
			}
		}
	}
}

func TestTheLateRestOfAMouseReportPressesNoKey(t *testing.T) {
	got := decodeInPieces(time.Second, "\x1b", "[<65;40;10M")
	if want := []string{"esc", "wheel down at 39,9"}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}
