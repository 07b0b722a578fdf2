package editor

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

var decimal = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)$`)

// ParseTime reads a duration or a date, and returns it in the problem's own unit.
func ParseTime(p *model.Problem, text string) (int, error) {
	text = strings.TrimSpace(text)
	if !decimal.MatchString(text) {
		return 0, fmt.Errorf("%q is no time: give a number such as 3 or 1.5", text)
	}
	t, _ := new(big.Rat).SetString(text)
	t.Mul(t, big.NewRat(int64(unit(p)), 1))
	if !t.IsInt() || t.Cmp(big.NewRat(model.Never, 1)) >= 0 {
		return 0, fmt.Errorf("%s is too long, or has more than %d decimals", text, p.Decimals)
	}
	return int(t.Num().Int64()), nil
}

// unit returns the user's 1.
func unit(p *model.Problem) int { return int(math.Pow10(p.Decimals)) }

// refine gives a problem the finest unit, in which any time can be typed.
func refine(p *model.Problem) {
	for p.Decimals < model.MaxDecimals {
		p.MapTimes(func(t int) int { return t * 10 })
		p.Decimals++
	}
}

// coarsen undoes that, as far as its times allow.
func coarsen(p *model.Problem) {
	for p.Decimals > 0 {
		whole := true
		p.MapTimes(func(t int) int {
			whole = whole && t%10 == 0
			return t
		})
		if !whole {
			return
		}
		p.MapTimes(func(t int) int { return t / 10 })
		p.Decimals--
	}
}
