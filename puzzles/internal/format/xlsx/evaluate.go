package xlsx

import (
	"slices"
	"strings"

	"github.com/xuri/efp"
)

// An evaluation reads the tokens of one formula.
type evaluation struct {
	*calculator
	sheet   *sheet
	formula *formula
	tokens  []efp.Token
	// products counts the calls of SUMPRODUCT that are open. In them, operators work on whole ranges.
	products int
	faulty   bool
}

func (c *calculator) evaluate(s *sheet, f *formula) grid {
	e := evaluation{calculator: c, sheet: s, formula: f, tokens: f.tokens()}
	result := e.expression(0)
	if e.faulty || len(e.tokens) > 0 {
		return single(refused)
	}
	return result
}

// fault refuses the whole formula.
func (e *evaluation) fault() grid {
	e.faulty, e.tokens = true, nil
	return single(refused)
}

func (e *evaluation) peek() efp.Token {
	if len(e.tokens) == 0 {
		return efp.Token{}
	}
	return e.tokens[0]
}

func (e *evaluation) next() efp.Token {
	token := e.peek()
	e.tokens = e.tokens[min(1, len(e.tokens)):]
	return token
}

// expression reads operands, and the operators between them that bind more tightly than a level.
func (e *evaluation) expression(level int) grid {
	e.depth++
	defer func() { e.depth-- }()
	if e.depth > maxDepth {
		return e.fault()
	}
	left := e.operand()
	for {
		token := e.peek()
		switch op := operators[token.TValue]; {
		case token.TType == efp.TokenTypeOperatorPostfix:
			e.next()
			left = e.operate("/", left, single(numberValue(100)))
		case token.TType == efp.TokenTypeOperatorInfix && op.level > level:
			e.next()
			left = e.operate(token.TValue, left, e.expression(op.level))
		default:
			return left
		}
	}
}

func (e *evaluation) operand() grid {
	switch token := e.next(); {
	case token.TType == efp.TokenTypeOperatorPrefix:
		return e.operate("-", single(numberValue(0)), e.expression(signLevel))
	case token.TSubType == efp.TokenSubTypeStart:
		return e.call(strings.ToUpper(token.TValue))
	case token.TType != efp.TokenTypeOperand:
		return e.fault()
	case token.TSubType == efp.TokenSubTypeText:
		return single(textValue(token.TValue))
	case token.TSubType == efp.TokenSubTypeNumber:
		return single(textValue(token.TValue).asNumber())
	case token.TSubType == efp.TokenSubTypeLogical:
		return single(truthValue(token.TValue == "TRUE"))
	default:
		return e.cells(token.TValue)
	}
}

func (e *evaluation) cells(name string) grid {
	s, a := e.locate(e.sheet, e.formula, name)
	if s == nil || !e.afford(a.size()) {
		return e.fault()
	}
	g := grid{width: a.width(), isRange: true, isOpen: !strings.ContainsAny(name[len(name)-1:], "0123456789")}
	for column, line := range a.cells() {
		v := e.valueAt(s, column, line)
		if v.kind == unknown || len(v.text) > maxLength {
			return e.fault()
		}
		g.values = append(g.values, v)
	}
	return g
}

// call reads the arguments of a function, and applies it. Plain brackets have no name.
func (e *evaluation) call(name string) grid {
	if name == "SUMPRODUCT" {
		e.products++
		defer func() { e.products-- }()
	}
	var args []grid
	for end := (efp.Token{}); end.TSubType != efp.TokenSubTypeStop; {
		if next := e.peek(); next.TType == efp.TokenTypeArgument || next.TSubType == efp.TokenSubTypeStop {
			args = append(args, single(numberValue(0))) // an argument that is left out
		} else {
			args = append(args, e.expression(0))
		}
		end = e.next()
		if end.TType != efp.TokenTypeArgument && end.TSubType != efp.TokenSubTypeStop {
			return e.fault()
		}
	}
	f, known := functions[name]
	switch {
	case name == "":
		return args[0]
	case !known || len(args) < f.least || len(args) > f.most:
		return e.fault()
	case f.ofValues != nil:
		return e.each(f.ofValues, e.formula.isArray, args...)
	}
	return e.checked(single(f.ofRanges(args)))
}

func (e *evaluation) operate(operator string, left, right grid) grid {
	return e.each(operators[operator].apply, e.formula.isArray || e.products > 0, left, right)
}

// each applies a function to single values or, if it may, to each cell of ranges of one shape.
func (e *evaluation) each(apply func([]value) value, onRanges bool, args ...grid) grid {
	shape := slices.MaxFunc(args, func(a, b grid) int { return len(a.values) - len(b.values) })
	unlike := slices.ContainsFunc(args, func(g grid) bool { return len(g.values) > 1 && (!onRanges || g.isOpen || !g.isLike(shape)) })
	if unlike {
		return e.fault()
	}
	result := grid{width: shape.width}
	values := make([]value, len(args))
	for i := range shape.values {
		for j, arg := range args {
			values[j] = arg.values[i%len(arg.values)]
		}
		v := apply(values)
		if len(v.text) > maxLength || !e.afford(1+len(v.text)/32) {
			return e.fault()
		}
		result.values = append(result.values, v)
	}
	return e.checked(result)
}

// checked keeps a function such as IFERROR from covering up what was refused.
func (e *evaluation) checked(g grid) grid {
	if slices.Contains(g.values, refused) {
		return e.fault()
	}
	return g
}
