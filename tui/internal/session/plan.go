package session

// A Plan is a schedule that the user made or brought. It goes by names, and by the user's
// unit of time, so that it outlasts edits of the puzzle.
type Plan []Planned

// Planned is the place of one activity in a [Plan].
type Planned struct {
	Activity string  `yaml:"activity"`
	Machine  string  `yaml:"machine,omitempty"`
	Start    float64 `yaml:"start"`
	Pinned   bool    `yaml:"pinned,omitempty"`
}
