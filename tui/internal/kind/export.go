package kind

// An Exporter is the part of a kind that the exports use.
type Exporter interface{}
