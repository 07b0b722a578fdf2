package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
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
	named := codePage != nil && !utf8.Valid(data)
	if !named {
		codePage = encoding.Nop
	}
	data, _, err = transform.Bytes(decoder(data, codePage), data)
	if err != nil {
		return "", false, Errorf(0, "cannot decode the text: %w", err)
	}
	guessed = !named && !utf8.Valid(data)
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
	// A decoder writes one mark for all that it cannot read, so different names would become one.
	if at := strings.IndexRune(text, utf8.RuneError); named && at >= 0 {
		return "", false, Errorf(1+strings.Count(text[:at], "\n"),
			"this line has bytes that are no text in the encoding that --encoding names; name the file's own, such as windows-1252")
	}
	return unfence(norm.NFC.String(text)), guessed, nil
}

// decoder is [unicode.BOMOverride], but for what that does not know and earlier releases have
// read: UTF-32, and UTF-16 without a mark, which shows in the zeros beside its ASCII.
func decoder(data []byte, otherwise encoding.Encoding) transform.Transformer {
	if bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) {
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder()
	}
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if min(zeros[0], zeros[1]) == 0 && max(zeros[0], zeros[1]) > len(head)/4 {
		otherwise = unicode.UTF16(unicode.Endianness(zeros[0] == 0), unicode.IgnoreBOM)
	}
	return unicode.BOMOverride(otherwise.NewDecoder())
}

// fromWindows decodes Windows-1252, as the manual promises. A file that is UTF-8 but for a few
// bytes, as when two editors have had it, keeps its other characters: or one machine would get two names.
func fromWindows(data []byte) []byte {
	valid := bytes.ToValidUTF8(data, nil)
	mixed := len(valid)-utf8.RuneCount(valid) >= len(data)-len(valid)
	var out []byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError || !mixed {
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
