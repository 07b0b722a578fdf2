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
// bytes are cut into reads. Bubble Tea takes the end of a read for the end of a
// sequence, and turns what it cannot match into keys. So it is given one whole
// sequence at a time, and only of forms that it knows.
type decoder struct {
	// read returns the next byte, if it comes in time.
	read func(wait time.Duration) (byte, bool)
	// send delivers a message that needs no decoding by Bubble Tea.
	send func(tea.Msg)

	ahead    []byte // read, but part of what follows
	afterEsc bool   // the last key was an ESC that nothing followed in time
}

// decode consumes what starts with the byte first, and returns the bytes for
// Bubble Tea, if any. It keeps no byte back.
func (d *decoder) decode(first byte) []byte {
	out := d.token(first)
	for len(d.ahead) > 0 {
		b, _ := d.next(0)
		out = d.token(b) // a token that looks ahead has no bytes of its own
	}
	return out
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

func (d *decoder) token(first byte) []byte {
	afterEsc := d.afterEsc
	d.afterEsc = false
	switch {
	case first == ansi.ESC:
		return d.escape()
	case first == '[' && afterEsc && d.comes('<', '<', 0):
		return d.controlSequence() // a slow link held up the rest of a mouse report
	case first <= ' ' || first == ansi.DEL:
		return []byte{first}
	default:
		d.character(first)
		return nil
	}
}

func (d *decoder) character(first byte) {
	text := []byte{first}
	for !utf8.FullRune(text) {
		b, ok := d.nextIn(0x80, 0xbf, sequenceWait)
		if !ok {
			return
		}
		text = append(text, b)
	}
	if r, _ := utf8.DecodeRune(text); r != utf8.RuneError {
		d.send(character(r))
	}
}

// escape decodes what follows ESC. A terminal writes Alt and its character at
// once, so a character after a pause means that the esc key came first.
func (d *decoder) escape() []byte {
	b, atOnce := d.next(0)
	arrived := atOnce
	if !atOnce {
		b, arrived = d.next(keyWait)
	}
	switch {
	case !arrived:
		d.afterEsc = true
		d.send(tea.KeyMsg{Type: tea.KeyEsc})
		return nil
	case b == '[' && d.comes(' ', '~', keyWait):
		return d.controlSequence()
	case b == 'O' && d.comes('0', '~', keyWait):
		return d.singleShift()
	case b == ']' && d.comes('0', '9', keyWait):
		d.reply(d.controlString())
		return nil
	case strings.IndexByte("PX^_", b) >= 0 && d.comes(' ', '~', keyWait):
		d.controlString()
		return nil
	case b == ansi.DEL && atOnce:
		return []byte{ansi.ESC, b} // alt+backspace deletes a word
	case b < ' ' || !atOnce:
		d.send(tea.KeyMsg{Type: tea.KeyEsc})
	}
	d.unread(b)
	return nil
}

// knownForm matches what may follow ESC [ for Bubble Tea to decode or ignore it whole.
var knownForm = regexp.MustCompile(`^(<?[0-9;]{0,32}[@-~]|\[[A-E])$`)

// rxvtShifted matches the keys that rxvt ends with a byte that ends nothing else.
var rxvtShifted = regexp.MustCompile(`^[0-9]+\$$`)

// controlSequence decodes what follows ESC [.
func (d *decoder) controlSequence() []byte {
	var body []byte
	for !rxvtShifted.Match(body) {
		b, ok := d.nextIn(' ', '~', sequenceWait)
		if !ok {
			return nil
		}
		body = append(body, b)
		if b >= '@' && string(body) != "[" { // the Linux console's F1 is ESC [ [ A
			break
		}
	}
	switch {
	case string(body) == "M":
		return d.oldMouseReport()
	case string(body) == "200~":
		d.paste()
	case knownForm.Match(body):
		return append([]byte("\x1b["), body...)
	}
	return nil
}

// oldMouseReport decodes the three bytes that follow ESC [ M.
func (d *decoder) oldMouseReport() []byte {
	report := []byte("\x1b[M")
	for range 3 {
		b, ok := d.next(sequenceWait)
		if !ok {
			return nil
		}
		report = append(report, b)
	}
	return report
}

// singleShift decodes what follows ESC O: the keys of the application modes.
func (d *decoder) singleShift() []byte {
	b, ok := d.nextIn('0', '~', sequenceWait)
	for ok && b < '@' { // modifiers
		b, ok = d.nextIn('0', '~', sequenceWait)
	}
	switch {
	case strings.IndexByte("ABCDFH", b) >= 0: // arrows, End and Home
		return []byte{ansi.ESC, '[', b}
	case 'a' <= b && b <= 'd': // rxvt's arrows with ctrl
		return append([]byte("\x1b[1;5"), b-'a'+'A')
	case 'P' <= b && b <= 'S': // F1 to F4
		return []byte{ansi.ESC, 'O', b}
	case b == 'M' || 'j' <= b && b <= 'y': // the keypad's enter, signs and digits
		return []byte{b - 0x40}
	}
	return nil
}

// controlString returns the text up to BEL or ESC \. Any other control character
// ends it too, so that ctrl+c always works.
func (d *decoder) controlString() string {
	var text []byte
	for {
		b, ok := d.next(sequenceWait)
		switch {
		case !ok:
			return ""
		case b == ansi.BEL:
			return string(text)
		case b == ansi.ESC && d.comes('\\', '\\', sequenceWait):
			d.next(0)
			return string(text)
		case b < ' ':
			d.unread(b)
			return ""
		}
		text = append(text, b)
	}
}

func (d *decoder) reply(text string) {
	if background, ok := parseBackground(text); ok {
		d.send(background)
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
