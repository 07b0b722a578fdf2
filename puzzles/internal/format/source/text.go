package source

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// CodePage returns the encoding of a name such as "windows-1250", "cp852" or "shift_jis", or nil for "".
func CodePage(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	number := strings.TrimPrefix(Key(name), "cp")
	eastern := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}
	for _, spelling := range []string{name, "windows-" + number, "ibm" + number, eastern[number]} {
		if enc, err := htmlindex.Get(spelling); err == nil {
			return enc, nil
		}
		if enc, _ := ianaindex.IANA.Encoding(spelling); enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %s; use a name such as windows-1250, cp852, koi8-r, shift_jis or gbk", Quote(name))
}

// Decode turns a file into composed UTF-8 with "\n" as its line end. The code page,
// which may be nil, is for a file that is no Unicode. Guessed reports that
// such a file was taken for Windows-1252.
func Decode(data []byte, codePage encoding.Encoding) (text string, guessed bool, err error) {
	enc := encodingOf(data)
	if enc == nil && !utf8.Valid(data) {
		enc = codePage
	}
	if enc != nil {
		data, err = enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", false, Errorf(0, "cannot decode the text: %w", err)
		}
	}
	guessed = !utf8.Valid(data)
	if guessed {
		data = fromWindows(data)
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
	return unfence(norm.NFC.String(text)), guessed, nil
}

// encodingOf recognises UTF-16 and UTF-32. It returns nil for anything else.
func encodingOf(data []byte) encoding.Encoding {
	head := data[:min(len(data), 512)]
	var zeros [2]int // UTF-16 without a mark shows in the zeros beside its ASCII
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// fromWindows decodes Windows-1252. A file that is UTF-8 but for a few bytes,
// as when two editors have had it, keeps its other characters.
func fromWindows(data []byte) []byte {
	good, bad := 0, 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			bad++
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	out := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError || good < bad {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return out
}

// unfence blanks the Markdown fence around text that was copied from a page or a chat.
func unfence(text string) string {
	trimmed := strings.TrimSpace(text)
	if !strings.HasPrefix(trimmed, "```") || !strings.HasSuffix(trimmed, "\n```") {
		return text
	}
	opening, _, _ := strings.Cut(trimmed, "\n")
	return strings.Replace(text[:strings.LastIndex(text, "```")], opening, "", 1)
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

// Split returns the parts of a text between any of some separators, without empty ones.
func Split(text, separators string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
}

// Pattern returns a regular expression that is compiled on first use, so that it adds
// nothing to the time that the program takes to start.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
