package canvas

import (
	"maps"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// marks are the glyphs that become one character, wherever they stand, listed
// under it. Glyphs that tell statuses apart must not share one.
var marks = map[byte]string{
	' ':  "\u00a0",
	'-':  "─╌┄╴╶–—−‐‑",
	'=':  "━═≡▒▄▅",
	'|':  "│▏▎▕▌▐╎▉▊",
	'#':  "┃║█■▆▇",
	':':  "┊┆╏┇",
	'+':  "┌┐┘┎┍┠┡┞┱┯┭┑┒┹┺┿╂├┤┬┴┼╭╮╯┏┓┗┛┣┫┳┻╋╔╗╚╝✚⊕",
	'`':  "└╰",
	'*':  "●•★✱✦✎",
	'o':  "○◦☆□°",
	'@':  "◉◎",
	'$':  "◆♦",
	'%':  "◇▓",
	'~':  "░≈∼",
	'.':  "·∙⋅▂",
	'_':  "▁",
	',':  "▃",
	'>':  "▸▶►▷›»≻⟩❯",
	'<':  "◂◄◁‹«≺⟨",
	'{':  "◀",
	'^':  "▲▴△↑▀",
	'v':  "▼▾▽↓✓✔",
	'x':  "×✗✘✕╳",
	'X':  "⊗",
	'/':  "╱⊘▞▚",
	'\\': "╲∖",
	'!':  "¬⚠⚑↯",
	'&':  "∧",
	'\'': "‘’′",
	'"':  "“”",
	'0':  "₀⁰", '1': "₁¹", '2': "₂²", '3': "₃³", '4': "₄⁴",
	'5': "₅⁵", '6': "₆⁶", '7': "₇⁷", '8': "₈⁸", '9': "₉⁹",
	'i': "ᵢ", 'k': "ₖ", 'n': "ₙ", 'u': "µ",
}

// words are the glyphs that are spelled out in a text, each after the one
// character that stands for it in a single cell.
var words = map[rune]string{
	'…': "~...", '⋯': "~...", '⋮': "::", '→': ">->", '←': "<<-", '↔': "=<->", '⇒': ">=>", '⇔': "=<=>",
	'↳': ">->", '↩': "<<-", '↵': "<enter", '⏎': "<enter", '⇧': "^shift+", '⇥': ">tab",
	'≤': "<<=", '≥': ">>=", '≠': "#!=", '≼': "<<=", '±': "++-", '∞': "8inf",
	'Γ': "GGamma", 'Δ': "DDelta", 'α': "aalpha", 'β': "bbeta", 'γ': "ggamma", 'δ': "ddelta", 'π': "ppi",
	'∪': "++", '∩': "&&", '∨': "||", '∈': "ein", '∉': "#not in", '⊆': "<<=", '⊂': "<<", '∅': "0{}",
	'⊥': "Ffalse", '⊤': "Ttrue", '⊨': "=|=", '⊢': "-|-", '∀': "Aall ", '∃': "Esome ", '§': "Ssection ",
}

// spellings holds marks and words in the form of words.
var spellings = func() map[rune]string {
	all := map[rune]string{}
	for to, glyphs := range marks {
		for _, r := range glyphs {
			all[r] = strings.Repeat(string(rune(to)), 2)
		}
	}
	maps.Copy(all, words)
	return all
}()

// spell transliterates a glyph. Letters that we do not use ourselves are the
// user's, and stay.
func spell(r rune) (cell rune, text string, ok bool) {
	if s, ok := spellings[r]; ok {
		return rune(s[0]), s[1:], true
	}
	if unicode.Is(unicode.Braille, r) {
		cell = stroke(r)
		return cell, string(cell), true
	}
	if '←' <= r && r <= '◿' {
		return '*', "*", true
	}
	return r, "", false
}

// stroke returns the character that looks most like the lines in a cell of braille.
func stroke(braille rune) rune {
	// The points of each column, from the top down.
	left, right := uint8(braille&0x07|braille&0x40>>3), uint8(braille&0x38>>3|braille&0x80>>4)
	across := left & right
	down := left&^across != 0 && bits.OnesCount8(left) > 1 || right&^across != 0 && bits.OnesCount8(right) > 1
	switch {
	case down && across != 0:
		return '+'
	case down:
		return '|'
	case bits.OnesCount8(across) > 1:
		return '='
	case across != 0:
		return '-'
	default:
		return '.'
	}
}

// glyph returns what to put in a single cell for r.
func (t *Theme) glyph(r rune) rune {
	switch {
	case r != blank && unsafe(r):
		return '?'
	case t.look.ASCII && r >= utf8.RuneSelf:
		r, _, _ = spell(r)
	}
	return r
}

// unsafe reports whether a rune can move the cursor, start an escape sequence
// or reorder a line.
func unsafe(r rune) bool {
	return r < ' ' || 0x7f <= r && r < 0xa0 || r == 0x61c || r == 0x200e || r == 0x200f ||
		0x2028 <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069 || r == utf8.RuneError
}

func printableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

// Clean returns a text as it is drawn: on one line, with a question mark for
// each control character, and transliterated if the theme is ASCII.
func (t *Theme) Clean(text string) string {
	if printableASCII(text) || !strings.ContainsFunc(text, func(r rune) bool { return unsafe(r) || t.look.ASCII && r >= utf8.RuneSelf }) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '\n' || r == '\t' || r == '\r':
			r = ' '
		case unsafe(r):
			r = '?'
		case t.look.ASCII && r >= utf8.RuneSelf:
			if _, word, ok := spell(r); ok {
				out.WriteString(word)
				continue
			}
		}
		out.WriteRune(r)
	}
	return out.String()
}
