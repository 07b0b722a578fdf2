// Package schedule shows shops and projects.
package schedule

// Kind shows schedules.
type Kind struct{}
