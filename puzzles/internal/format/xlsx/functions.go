package xlsx

import (
	"math"
	"slices"
)

// signLevel is above that of every operator: -2^2 is 4.
const signLevel = 6

var operators = map[string]struct {
	level int
	apply func([]value) value
}{
	"=": {1, comparison(0)}, "<>": {1, comparison(-1, 1)},
	"<": {1, comparison(-1)}, "<=": {1, comparison(-1, 0)}, ">": {1, comparison(1)}, ">=": {1, comparison(0, 1)},
	"&": {2, func(v []value) value { return unlessFailed(v, textValue(v[0].asText()+v[1].asText())) }},
	"+": {3, arithmetic(func(n []float64) float64 { return add(n[0], n[1]) })},
	"-": {3, arithmetic(func(n []float64) float64 { return add(n[0], -n[1]) })},
	"*": {4, arithmetic(func(n []float64) float64 { return n[0] * n[1] })},
	"/": {4, division(func(n []float64) float64 { return n[0] / n[1] })},
	"^": {5, arithmetic(func(n []float64) float64 { return math.Pow(n[0], n[1]) })},
}

// A function takes either single values or whole ranges.
type function struct {
	least, most int // arguments
	ofValues    func([]value) value
	ofRanges    func([]grid) value
}

const many = 255

var functions = map[string]function{
	"ABS":       {1, 1, arithmetic(func(n []float64) float64 { return math.Abs(n[0]) }), nil},
	"INT":       {1, 1, arithmetic(func(n []float64) float64 { return math.Floor(tidy(n[0])) }), nil},
	"MOD":       {2, 2, division(func(n []float64) float64 { return add(n[0], -n[1]*math.Floor(tidy(n[0]/n[1]))) }), nil},
	"ROUND":     {2, 2, toDecimals(math.Round), nil},
	"ROUNDUP":   {2, 2, toDecimals(func(n float64) float64 { return math.Copysign(math.Ceil(math.Abs(n)), n) }), nil},
	"ROUNDDOWN": {2, 2, toDecimals(math.Trunc), nil},
	"CEILING":   {2, 2, toMultiple(math.Ceil), nil},
	"FLOOR":     {2, 2, toMultiple(math.Floor), nil},
	"TIME":      {3, 3, arithmetic(timeOfDay), nil},
	"IF":        {2, 3, choose, nil},
	"NOT":       {1, 1, func(v []value) value { return choose([]value{v[0], truthValue(false), truthValue(true)}) }, nil},
	"ISBLANK":   {1, 1, func(v []value) value { return truthValue(v[0].kind == blank) }, nil},
	"IFERROR":   {2, 2, ifError, nil},

	"SUM":        {1, many, nil, aggregate(sum)},
	"PRODUCT":    {1, many, nil, aggregate(product)},
	"AVERAGE":    {1, many, nil, average},
	"MIN":        {1, many, nil, aggregate(slices.Min)},
	"MAX":        {1, many, nil, aggregate(slices.Max)},
	"COUNT":      {1, many, nil, count(func(v value) bool { return v.kind == number })},
	"COUNTA":     {1, many, nil, count(func(v value) bool { return v.kind != blank })},
	"AND":        {1, many, nil, logical(slices.Min)},
	"OR":         {1, many, nil, logical(slices.Max)},
	"SUMPRODUCT": {1, many, nil, sumProduct},
	"COUNTIF":    {2, 2, nil, where(count(func(value) bool { return true }))},
	"SUMIF":      {2, 3, nil, where(aggregate(sum))},
	"INDEX":      {2, 3, nil, index},
	"MATCH":      {2, 3, nil, func(g []grid) value { return match(g[0].only(), g[1], g[2:]) }},
	"VLOOKUP":    {3, 4, nil, func(g []grid) value { return lookUp(g[0].only(), g[1].transposed(), g[2], g[3:]) }},
	"HLOOKUP":    {3, 4, nil, func(g []grid) value { return lookUp(g[0].only(), g[1], g[2], g[3:]) }},
}

// unlessFailed returns the first error among some values, or else a result.
func unlessFailed(values []value, result value) value {
	if i := slices.IndexFunc(values, value.failed); i >= 0 {
		return values[i]
	}
	return result
}

// comparison returns the operator that is true for some results of [compare].
func comparison(orders ...int) func([]value) value {
	sorts := slices.Contains(orders, -1) != slices.Contains(orders, 1)
	return func(v []value) value {
		if sorts && v[0].kind == text && v[1].kind == text {
			return refused // the order of texts depends on the language
		}
		return unlessFailed(v, truthValue(slices.Contains(orders, compare(v[0], v[1]))))
	}
}

func arithmetic(apply func([]float64) float64) func([]value) value {
	return func(values []value) value {
		var numbers []float64
		for _, v := range values {
			n := v.asNumber()
			if n.failed() {
				return n
			}
			numbers = append(numbers, n.number)
		}
		return numberValue(apply(numbers))
	}
}

func division(apply func([]float64) float64) func([]value) value {
	return func(v []value) value {
		if v[1].asNumber() == numberValue(0) {
			return unlessFailed(v, zeroDivision)
		}
		return arithmetic(apply)(v)
	}
}

// add gives 0 for 0.3 - 0.1*3, as a spreadsheet does.
func add(a, b float64) float64 {
	if math.Abs(a+b) < 1e-15*math.Abs(a) {
		return 0
	}
	return a + b
}

func toDecimals(round func(float64) float64) func([]value) value {
	return arithmetic(func(n []float64) float64 {
		scale := math.Pow(10, math.Trunc(n[1]))
		return round(tidy(n[0]*scale)) / scale
	})
}

func toMultiple(round func(float64) float64) func([]value) value {
	return arithmetic(func(n []float64) float64 {
		if n[1] <= 0 {
			return math.NaN() // spreadsheets disagree
		}
		return round(tidy(n[0]/n[1])) * n[1]
	})
}

func timeOfDay(n []float64) float64 {
	const day = 24 * 60 * 60
	seconds := 3600*n[0] + 60*n[1] + n[2]
	if seconds < 0 || slices.ContainsFunc(n, func(part float64) bool { return part != math.Trunc(part) }) {
		return math.NaN() // spreadsheets disagree
	}
	return math.Mod(seconds, day) / day
}

func choose(v []value) value {
	switch {
	case v[0].failed():
		return v[0]
	case v[0].kind == text:
		return refused
	case v[0].number != 0:
		return v[1]
	case len(v) == 2:
		return truthValue(false)
	}
	return v[2]
}

func ifError(v []value) value {
	if v[0].failed() {
		return v[1]
	}
	return v[0]
}

// aggregate returns a function of the numbers in its arguments, which is 0 if there are none.
func aggregate(apply func([]float64) float64) func([]grid) value {
	return func(args []grid) value {
		var numbers []float64
		for _, arg := range args {
			for _, v := range arg.values {
				switch {
				case v.failed():
					return v
				case v.kind == number:
					numbers = append(numbers, v.number)
				case !arg.isRange && len(arg.values) == 1:
					return refused // it counts or not, by where it came from
				}
			}
		}
		if numbers == nil {
			return numberValue(0)
		}
		return numberValue(apply(numbers))
	}
}

func sum(numbers []float64) (total float64) {
	for _, n := range numbers {
		total = add(total, n)
	}
	return total
}

func product(numbers []float64) float64 {
	total := 1.0
	for _, n := range numbers {
		total *= n
	}
	return total
}

func average(args []grid) value {
	length := aggregate(func(n []float64) float64 { return float64(len(n)) })
	return division(func(n []float64) float64 { return n[0] / n[1] })([]value{aggregate(sum)(args), length(args)})
}

func count(counts func(value) bool) func([]grid) value {
	return func(args []grid) value {
		total := 0.0
		for _, arg := range args {
			if !arg.isRange && arg.only().kind != number {
				return refused
			}
			for _, v := range arg.values {
				total += truthValue(counts(v)).number
			}
		}
		return numberValue(total)
	}
}

// logical returns a function of truth values, as 0 and 1.
func logical(pick func([]float64) float64) func([]grid) value {
	return func(args []grid) value {
		var all []float64
		for _, arg := range args {
			for _, v := range arg.values {
				switch v.kind {
				case failure:
					return v
				case text:
					return refused
				case number, truth:
					all = append(all, truthValue(v.number != 0).number)
				}
			}
		}
		if all == nil {
			return wrongType
		}
		return truthValue(pick(all) != 0)
	}
}

func sumProduct(args []grid) value {
	terms := slices.Repeat([]float64{1}, len(args[0].values))
	for _, arg := range args {
		if !arg.isLike(args[0]) {
			return wrongType
		}
		for i, v := range arg.values {
			switch v.kind {
			case failure:
				return v
			case truth:
				return refused // spreadsheets disagree
			}
			terms[i] *= v.number
		}
	}
	return numberValue(sum(terms))
}
