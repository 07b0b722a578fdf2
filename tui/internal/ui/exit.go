package ui

// A Concluder is a component with something to print when the program has ended.
type Concluder interface {
	Conclude() (remarks []string)
}
