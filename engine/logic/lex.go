package logic

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An op is a kind of token, and of the formula that the token builds.
type op uint8

const (
	opEnd op = iota
	opAtom
	opTrue
	opFalse
	opNot
	opAnd
	opOr
	opXor
	opImplies
	opIff
	opEqual
	opUnequal
	opLess
	opAtMost
	opGreater
	opAtLeast
	opPlus
	opMinus
	opTimes
	opComma
	opOpen
	opClose
	opShared // no token: see [term.shared]
)

func (o op) isComparison() bool { return opEqual <= o && o <= opAtLeast }

type token struct {
	op     op
	text   string
	quoted bool
}

// symbols lists longer spellings before their prefixes.
var symbols = []struct {
	op   op
	text string
}{
	{opIff, "<->"}, {opIff, "<=>"}, {opIff, "↔"},
	{opImplies, "->"}, {opImplies, "=>"}, {opImplies, "→"},
	{opUnequal, "!="}, {opUnequal, "≠"}, {opEqual, "=="}, {opEqual, "="},
	{opAtMost, "<="}, {opAtMost, "≤"}, {opAtLeast, ">="}, {opAtLeast, "≥"}, {opLess, "<"}, {opGreater, ">"},
	{opPlus, "+"}, {opMinus, "-"}, {opMinus, "−"}, {opTimes, "*"}, {opTimes, "×"},
	{opNot, "!"}, {opNot, "~"}, {opNot, "¬"},
	{opAnd, "&&"}, {opAnd, "&"}, {opAnd, "∧"},
	{opOr, "||"}, {opOr, "|"}, {opOr, "∨"},
	{opXor, "⊕"},
	{opComma, ","}, {opOpen, "("}, {opClose, ")"},
}

var keywords = map[string]op{"not": opNot, "and": opAnd, "or": opOr, "true": opTrue, "false": opFalse}

// lex returns the tokens of a formula, with opEnd last.
func lex(text string) ([]token, error) {
	var tokens []token
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		if text == "" {
			return append(tokens, token{op: opEnd}), nil
		}
		t, size, err := firstToken(text)
		// Anywhere but between two operands, xor is a name like any other.
		if word := text[:wordSize(text)]; strings.EqualFold(word, "xor") && endsWithOperand(tokens) {
			t, size = token{op: opXor, text: word}, len(word)
		}
		if err != nil {
			return nil, err
		}
		tokens, text = append(tokens, t), text[size:]
	}
}

func endsWithOperand(tokens []token) bool {
	return len(tokens) > 0 && slices.Contains([]op{opAtom, opTrue, opFalse, opClose}, tokens[len(tokens)-1].op)
}

func firstToken(text string) (t token, size int, err error) {
	for _, s := range symbols {
		if strings.HasPrefix(text, s.text) {
			return token{op: s.op, text: s.text}, len(s.text), nil
		}
	}
	if text[0] == '"' {
		name, _, closed := strings.Cut(text[1:], `"`)
		if !closed {
			return t, 0, errors.New("a quotation mark is not closed")
		}
		return token{opAtom, name, true}, len(name) + 2, nil
	}
	size = wordSize(text)
	if size == 0 {
		r, _ := utf8.DecodeRuneInString(text)
		return t, 0, fmt.Errorf("unexpected %q; the connectives are not, and, or, xor, -> and <->, and numbers have +, -, * and abs", r)
	}
	word := text[:size]
	if keyword, ok := keywords[strings.ToLower(word)]; ok {
		return token{op: keyword, text: word}, size, nil
	}
	// An atom may look like a ground predicate: flies(tweety).
	if rest, ok := strings.CutPrefix(text[size:], "("); ok {
		inner, _, closed := strings.Cut(rest, ")")
		args := strings.Split(inner, ",")
		for i := range args {
			args[i] = strings.TrimSpace(args[i])
			_, isNumber := number(args[i])
			closed = closed && args[i] != "" && (isNumber || wordSize(args[i]) == len(args[i]))
		}
		if closed {
			return token{op: opAtom, text: word + "(" + strings.Join(args, ",") + ")"}, size + len(inner) + 2, nil
		}
	}
	return token{op: opAtom, text: word}, size, nil
}

// wordSize returns the length of the name that text starts with. A hyphen may
// stand inside a name but not first, where it would be taken for a negation.
func wordSize(text string) int {
	for i, r := range text {
		switch {
		case r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
		case i > 0 && (r == '.' || r == '\''):
		case i > 0 && r == '-' && !strings.HasPrefix(text[i:], "->"):
		default:
			return i
		}
	}
	return len(text)
}
