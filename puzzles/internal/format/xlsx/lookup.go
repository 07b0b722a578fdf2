package xlsx

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// equalTo returns the test for a key that is looked up. In a text, * and ? stand for any characters.
func equalTo(key value) func(value) bool {
	if key.kind != text || !strings.ContainsAny(key.text, "*?~") {
		return func(v value) bool { return v.kind == key.kind && compare(v, key) == 0 }
	}
	wildcards := strings.NewReplacer(`~\*`, `\*`, `~\?`, `\?`, "~~", "~", `\*`, ".*", `\?`, ".")
	pattern, err := regexp.Compile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(key.text)) + "$")
	return func(v value) bool { return err == nil && v.kind == text && pattern.MatchString(v.text) }
}

// criterion returns the test for a condition such as 3, "saw" or ">=3", or nil if it is refused.
func criterion(condition value) func(value) bool {
	operand := strings.TrimLeft(condition.asText(), "<>=")
	operator := cmp.Or(strings.TrimSuffix(condition.asText(), operand), "=")
	key, equal := textValue(operand).asNumber(), equalTo(textValue(operand))
	switch op := operators[operator]; {
	case condition.kind != number && condition.kind != text, operand == "", op.apply == nil:
		return nil
	case key.kind == number && operator == "=":
		return func(v value) bool { return (v.kind == number || v.kind == text) && equalTo(key)(v.asNumber()) }
	case key.kind == number:
		return func(v value) bool {
			return v.kind == number && op.apply([]value{v, key}).number != 0 || v.kind != number && operator == "<>"
		}
	case !strings.ContainsFunc(operand, unicode.IsLetter): // perhaps a date
		return nil
	case operator == "=":
		return equal
	case operator == "<>":
		return func(v value) bool { return !equal(v) }
	}
	return nil
}

// where returns a function, such as SUMIF, of the cells that meet a condition, or of those beside them in a third argument.
func where(apply func([]grid) value) func([]grid) value {
	return func(args []grid) value {
		meets, from := criterion(args[1].only()), args[2*(len(args)-2)]
		// A whole column ends here with the last row, so its blank cells cannot be counted.
		if meets == nil || !from.isLike(args[0]) || args[0].isOpen && meets(value{}) {
			return refused
		}
		chosen := grid{width: 1, isRange: true}
		for i, v := range args[0].values {
			if meets(v) {
				chosen.values = append(chosen.values, from.values[i])
			}
		}
		return apply([]grid{chosen})
	}
}

// match returns the position of a key, from 1. Unless an option is 0 or FALSE, that of the nearest smaller key will do.
func match(key value, keys grid, option []grid) value {
	mode := numberValue(1)
	if len(option) > 0 {
		mode = option[0].only().asNumber()
	}
	switch {
	case key.failed():
		return key
	case mode.failed(), mode.number < 0, keys.width > 1 && keys.height() > 1:
		return refused
	case key.kind == blank:
		return notFound
	}
	at := slices.IndexFunc(keys.values, equalTo(key))
	if mode.number > 0 {
		if key.kind != number && at < 0 {
			return refused // the order of texts depends on the language
		}
		var last value
		for i, v := range keys.values {
			if v.kind != key.kind {
				continue
			}
			if last.kind != blank && compare(last, v) > 0 {
				return refused // among keys that are not sorted, the answer is an accident of the search
			}
			if compare(v, key) <= 0 {
				at = i
			}
			last = v
		}
	}
	if at < 0 {
		return notFound
	}
	return numberValue(float64(at + 1))
}

// lookUp finds a key in the first row of a table, and returns what is under it in another row.
func lookUp(key value, table, row grid, option []grid) value {
	column := match(key, grid{values: table.values[:table.width], width: 1}, option)
	return index([]grid{table, row, single(column)})
}

func index(args []grid) value {
	g, places := args[0], []value{args[1].only().asNumber(), numberValue(1)}
	switch {
	case len(args) == 3:
		places[1] = args[2].only().asNumber()
	case g.height() == 1:
		slices.Reverse(places)
	case g.width > 1:
		return refused
	}
	row, column := int(min(places[0].number, maxWork+1)), int(min(places[1].number, maxWork+1))
	if row < 1 || row > g.height() || column < 1 || column > g.width {
		return unlessFailed(places, refused)
	}
	return g.values[(row-1)*g.width+column-1]
}
