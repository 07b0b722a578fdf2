package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Decode turns a file into composed UTF-8 with "\n" as its line end. Guessed
// reports that the file marks no encoding and was taken for Windows-1252.
func Decode(data []byte) (text string, guessed bool, err error) {
	enc, guessed := encodingOf(data)
	if enc != nil {
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", false, Errorf(0, "cannot decode the text: %w", err)
		}
	}
	// DOS ends a file with ctrl+Z, and some tools pad it with zeros.
	text = strings.TrimRight(string(data), "\x1a\x00")
	if strings.Contains(text, "\x00") {
		return "", false, Errorf(0, "this is a binary file, not text")
	}
	for _, swap := range [][2]string{
		{"\r\r\n", "\n"}, {"\r\n", "\n"}, {"\r", "\n"},
		{"\ufeff", ""}, {"\u200b", ""}, {"\u00a0", " "}, {"\u202f", " "},
	} {
		text = strings.ReplaceAll(text, swap[0], swap[1])
	}
	return norm.NFC.String(text), guessed, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) (enc encoding.Encoding, guessed bool) {
	head := data[:min(len(data), 512)]
	var zeros [2]int // UTF-16 without a mark shows in the zeros beside its ASCII
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), false
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), false
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), false
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM), false
	case utf8.Valid(data):
		return nil, false
	}
	return charmap.Windows1252, true
}

// Name makes text safe to print on one line. Line breaks and tabs become
// spaces. Other control characters are spelled out, as in `\x1b`, so that names
// which differ in them stay different.
func Name(s string) string { return strings.TrimSpace(escape(s, ' ')) }

// Prose is [Name] for text of several lines.
func Prose(s string) string { return strings.TrimSpace(escape(s, '\n')) }

func escape(s string, newline rune) string {
	if !strings.ContainsFunc(s, unsafe) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '\n':
			b.WriteRune(newline)
		case r == '\t':
			b.WriteByte(' ')
		case !unsafe(r) || r == utf8.RuneError:
			b.WriteRune(r)
		case r < 0x100:
			fmt.Fprintf(&b, `\x%02x`, r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
	}
	return b.String()
}

func unsafe(r rune) bool {
	if r < 0xa0 {
		return unicode.IsControl(r)
	}
	return r == utf8.RuneError || r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// Key reduces a column heading or a field name to its letters and digits, in
// lower case and without accents: "Processing_Time" becomes "processingtime".
func Key(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(s))
}
