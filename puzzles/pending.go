package puzzles

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func trySetting(Setting) error { return nil }

func validateModel(p *model.Problem) error {
	if v, ok := any(p).(interface{ Validate() error }); ok {
		return v.Validate()
	}
	return nil
}

func lineOf(*draft.Draft, error) int { return 0 }
