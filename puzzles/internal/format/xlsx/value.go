package xlsx

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// A kind is the type of a value. A spreadsheet sorts numbers before text, and text before truth values.
type kind uint8

const (
	blank kind = iota
	number
	text
	truth
	failure // an error value, such as #N/A
	unknown // what is not computed here, because it might come out wrong
)

type value struct {
	kind   kind
	number float64 // 1 or 0 for a truth value
	text   string  // of a number, as it is stored
}

var (
	refused      = value{kind: unknown}
	notFound     = value{kind: failure, text: "#N/A"}
	wrongType    = value{kind: failure, text: "#VALUE!"}
	zeroDivision = value{kind: failure, text: "#DIV/0!"}
)

func textValue(s string) value { return value{kind: text, text: s} }

func numberValue(n float64) value {
	if math.IsNaN(n) || math.IsInf(n, 0) {
		return refused
	}
	return value{kind: number, number: n}
}

func truthValue(holds bool) value {
	if holds {
		return value{kind: truth, number: 1}
	}
	return value{kind: truth}
}

func (v value) failed() bool { return v.kind >= failure }

// tidy keeps the 15 digits that a spreadsheet keeps. What follows them is the noise of binary fractions.
func tidy(n float64) float64 {
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	if n == 0 {
		return 0 // not -0
	}
	return n
}

func digits(n float64) string { return strconv.FormatFloat(tidy(n), 'f', -1, 64) }

// asNumber is the value in arithmetic, where a blank cell is 0.
func (v value) asNumber() value {
	switch n, err := strconv.ParseFloat(v.text, 64); {
	case v.failed():
		return v
	case v.kind != text:
		return numberValue(v.number)
	case !strings.ContainsAny(v.text, "0123456789"):
		return wrongType
	case err != nil:
		return refused // 1,5 or 1:30 is a number in some countries
	default:
		return numberValue(n)
	}
}

// asText is the value where texts are joined.
func (v value) asText() string {
	switch v.kind {
	case number:
		return digits(v.number)
	case truth:
		return strings.ToUpper(strconv.FormatBool(v.number != 0))
	}
	return v.text
}

// compare orders two values. A blank cell equals 0, empty text and FALSE.
func compare(a, b value) int {
	switch kindA, kindB := cmp.Or(a.kind, b.kind), cmp.Or(b.kind, a.kind); {
	case kindA != kindB:
		return cmp.Compare(kindA, kindB)
	case kindA == text:
		return cmp.Compare(strings.ToLower(a.text), strings.ToLower(b.text))
	}
	return cmp.Compare(tidy(a.number), tidy(b.number))
}

// A grid is the values of a range, row by row. Most have one.
type grid struct {
	values  []value
	width   int
	isRange bool // of cells, not the result of a calculation
	isOpen  bool // whole columns, as in A:B
}

func single(v value) grid { return grid{values: []value{v}, width: 1} }

func (g grid) height() int { return len(g.values) / g.width }

func (g grid) isLike(other grid) bool {
	return g.width == other.width && len(g.values) == len(other.values)
}

// only returns the one value of a grid.
func (g grid) only() value {
	if len(g.values) != 1 {
		return refused
	}
	return g.values[0]
}

func (g grid) transposed() grid {
	t := grid{width: g.height()}
	for i := range g.values {
		t.values = append(t.values, g.values[i%t.width*g.width+i/t.width])
	}
	return t
}
