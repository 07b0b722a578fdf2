package terminal

import (
	"bytes"
	"regexp"
	"strings"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

const (
	// keyWait is how long to wait for more after bytes that are a key by themselves,
	// such as ESC, or ESC [ for Alt and a bracket.
	keyWait = 120 * time.Millisecond
	// sequenceWait is how long to wait for the rest of what is surely a sequence.
	sequenceWait = 2 * time.Second
)

// A decoder finds where each key, mouse report, paste and reply ends, however the
// bytes are cut into reads, and leaves the meaning of a whole sequence to Ultraviolet.
//
// Ultraviolet's TerminalReader would do both. But it has one wait for all that is unfinished, so
// either esc is slow or a delayed mouse report presses keys, and it reads ahead what is meant for an editor.
type decoder struct {
	// read returns the next byte, if it comes in time.
	read func(wait time.Duration) (byte, bool)
	send func(tea.Msg)

	ahead    []byte // read, but part of what follows
	afterEsc bool   // the last key was an ESC that nothing followed in time
}

// decode consumes what starts with the byte first. It keeps no byte back.
func (d *decoder) decode(first byte) {
	d.unread(first)
	for len(d.ahead) > 0 {
		b, _ := d.next(0)
		switch sequence := d.token(b); sequence {
		case "":
		case ansi.BracketedPasteStart:
			d.paste()
		default:
			if msg := meaning(sequence); msg != nil {
				d.send(msg)
			}
		}
	}
}

func (d *decoder) next(wait time.Duration) (byte, bool) {
	if len(d.ahead) == 0 {
		return d.read(wait)
	}
	b := d.ahead[0]
	d.ahead = d.ahead[1:]
	return b, true
}

func (d *decoder) unread(b byte) { d.ahead = append([]byte{b}, d.ahead...) }

// nextIn returns the next byte if it comes in time and is between low and high.
func (d *decoder) nextIn(low, high byte, wait time.Duration) (byte, bool) {
	b, ok := d.next(wait)
	if ok && (b < low || b > high) {
		d.unread(b)
		return 0, false
	}
	return b, ok
}

// comes is [decoder.nextIn] without consuming the byte.
func (d *decoder) comes(low, high byte, wait time.Duration) bool {
	b, ok := d.nextIn(low, high, wait)
	if ok {
		d.unread(b)
	}
	return ok
}

// token returns the whole sequence that starts with a byte, or "" if it is broken off.
func (d *decoder) token(first byte) string {
	afterEsc := d.afterEsc
	d.afterEsc = false
	switch {
	case first == ansi.ESC:
		return d.escape()
	case first == '[' && afterEsc && d.comes('<', '<', 0):
		return d.controlSequence("\x1b[") // a slow link held up the rest of a mouse report
	}
	text := []byte{first}
	for !utf8.FullRune(text) {
		b, ok := d.nextIn(0x80, 0xbf, sequenceWait)
		if !ok {
			return ""
		}
		text = append(text, b)
	}
	return string(bytes.ToValidUTF8(text, nil))
}

// escape reads what follows ESC. A terminal writes Alt and its character at
// once, so a character after a pause means that the esc key came first.
func (d *decoder) escape() string {
	b, atOnce := d.next(0)
	arrived := atOnce
	if !atOnce {
		b, arrived = d.next(keyWait)
	}
	start := string([]byte{ansi.ESC, b})
	switch {
	case !arrived:
		d.afterEsc = true
		return "\x1b"
	case b == '[' && d.comes(' ', '~', keyWait), b == 'O' && d.comes('0', '~', keyWait):
		return d.controlSequence(start)
	case b == ']' && d.comes('0', '9', keyWait), strings.IndexByte("PX^_", b) >= 0 && d.comes(' ', '~', keyWait):
		return d.controlString(start)
	case b == ansi.DEL && atOnce:
		return start // alt+backspace deletes a word
	}
	d.unread(b)
	if b < ' ' || !atOnce {
		return "\x1b"
	}
	return ""
}

// rxvtShifted matches the keys that rxvt ends with a byte that ends nothing else.
var rxvtShifted = regexp.MustCompile(`^\x1b\[[0-9]+\$$`)

// controlSequence reads up to the letter that ends a sequence.
func (d *decoder) controlSequence(sequence string) string {
	for !rxvtShifted.MatchString(sequence) {
		b, ok := d.nextIn(' ', '~', sequenceWait)
		if !ok {
			return ""
		}
		sequence += string(b)
		switch {
		case sequence == "\x1b[[": // the Linux console's F1 is ESC [ [ A
		case sequence == "\x1b[M":
			return d.oldMouseReport()
		case b >= '@':
			return sequence
		}
	}
	return sequence
}

// oldMouseReport reads the three bytes that follow ESC [ M.
func (d *decoder) oldMouseReport() string {
	report := []byte("\x1b[M")
	for range 3 {
		b, ok := d.next(sequenceWait)
		if !ok {
			return ""
		}
		report = append(report, b)
	}
	return string(report)
}

// controlString reads up to BEL or ESC \. Any other control character
// breaks it off, so that ctrl+c always works.
func (d *decoder) controlString(start string) string {
	text := []byte(start)
	for {
		b, ok := d.next(sequenceWait)
		switch {
		case !ok:
			return ""
		case b == ansi.BEL:
			return string(text) + "\a"
		case b == ansi.ESC && d.comes('\\', '\\', sequenceWait):
			d.next(0)
			return string(text) + "\x1b\\"
		case b < ' ':
			d.unread(b)
			return ""
		}
		text = append(text, b)
	}
}

func (d *decoder) paste() {
	end := []byte(ansi.BracketedPasteEnd)
	var text []byte
	for !bytes.HasSuffix(text, end) {
		b, ok := d.next(sequenceWait)
		if !ok {
			break
		}
		text = append(text, b)
	}
	text = bytes.ToValidUTF8(bytes.TrimSuffix(text, end), nil)
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: bytes.Runes(text), Paste: true})
}
