package scheduling

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Value returns the objective of a whole schedule of a valid problem.
func Value(p *model.Problem, s model.Schedule) int {
	return objective.Of(p).Value(func(a int) int { return s[a].End })
}

// FormatValue writes a value of the objective in the user's unit. The result is also a
// JSON number.
func FormatValue(p *model.Problem, value int) string { return objective.Format(p, value) }

// DescribeValue puts the objective's name before a value, as in "total tardiness 7".
func DescribeValue(p *model.Problem, value int) string {
	return objective.Noun(p) + " " + objective.WithUnit(p, value)
}
