package kind

// A Reporter is the part of a kind that the commands use.
type Reporter interface{}
