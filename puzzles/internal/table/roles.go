package table

import (
	"slices"
	"strings"
)

// settleRoles looks at the data where a heading has two meanings.
func (t *table) settleRoles() {
	// Beside a job, "order" is the place of a step, unless it is a customer's order for a product.
	if i := slices.IndexFunc(t.columns, func(c column) bool { return c.key == "order" }); i >= 0 && i != t.at[job] {
		if !strings.HasPrefix(t.columns[t.at[job]].key, "job") && t.determines(i, t.at[job]) {
			t.at[job] = i
		} else if !t.has(number) && t.numeric(i) {
			t.at[number] = i
		}
	}
	// A "name" that is the same throughout each job is the job's.
	if t.has(job) && t.has(label) && t.columns[t.at[label]].key == "name" && t.determines(t.at[job], t.at[label]) && !t.linked() {
		t.at[label] = -1
	}
}

// determines reports whether rows that agree in one column agree in another.
func (t *table) determines(one, other int) bool {
	seen := map[string]string{}
	for _, r := range t.body {
		if before, ok := seen[r.cell(one)]; ok && r.cell(one) != "" && before != r.cell(other) {
			return false
		}
		seen[r.cell(one)] = r.cell(other)
	}
	return true
}

// repeats returns the line on which a column first repeats a value, or 0.
func (t *table) repeats(column int) int {
	seen := map[string]bool{}
	for _, r := range t.body {
		if seen[r.cell(column)] {
			return r.Line
		}
		seen[r.cell(column)] = true
	}
	return 0
}

// keyRole returns the column that tells operations apart.
func (t *table) keyRole() role {
	order := []role{number, label, rowID}
	if !t.has(job) && t.has(rowID) && t.linked() {
		order = []role{rowID}
	}
	for _, r := range order {
		if t.has(r) && slices.ContainsFunc(t.body, func(row Row) bool { return t.cell(row, r) != "" }) {
			return r
		}
	}
	return unknown
}
