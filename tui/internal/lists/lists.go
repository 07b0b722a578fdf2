// Package lists has what package slices lacks.
package lists

import "slices"

// Map applies a function to each item. The result is never nil, so in JSON never null.
func Map[T, U any](list []T, f func(T) U) []U {
	mapped := make([]U, len(list))
	for i, item := range list {
		mapped[i] = f(item)
	}
	return mapped
}

// Filter returns a new list of the items that meet a condition.
func Filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

// Strings converts named strings to plain ones.
func Strings[T ~string](list []T) []string {
	return Map(list, func(item T) string { return string(item) })
}
