package puzzles_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

// A fuzzer that changes bytes seldom makes another table. This swaps, drops and
// repeats whole cells and lines, under any flags.
func TestRearrangedSamplesNeverPanic(t *testing.T) {
	samples := slices.Concat(layoutSamples, accountSamples, tableSamples, fieldSamples)
	token := regexp.MustCompile(`[\pL\d.#]+|\s|.`)
	tokensOf := func(s sample) []string { return token.FindAllString(strings.ReplaceAll(s.text, " / ", "\n"), -1) }
	roles := strings.Fields("job step activity id machine duration route stage alternative level start end demand:2 capacity quantity unit predecessors setup ignore")
	files := 1500
	if testing.Short() {
		files = 100
	}
	for seed := range uint64(files) {
		r := rand.New(rand.NewPCG(seed, 1))
		s := samples[r.IntN(len(samples))]
		tokens, others := tokensOf(s), tokensOf(samples[r.IntN(len(samples))])
		for range r.IntN(4) {
			at, from := r.IntN(len(tokens)), r.IntN(len(others))
			with := [][]string{{""}, {"\n"}, {","}, others[from : from+1], others[from:], append([]string{"\n"}, others...), tokens[at:]}[r.IntN(7)]
			tokens = slices.Concat(tokens[:at], with, tokens[min(len(tokens), at+r.IntN(3)):])
		}
		_, options := s.arguments()
		options.Instance = "1"
		if r.IntN(3) == 0 {
			options = options.WithColumn([]string{"#1", "#2", "#3", "#4"}[r.IntN(4)], roles[r.IntN(len(roles))])
		}
		text := strings.Join(tokens, "")
		func() {
			defer func() {
				if fault := recover(); fault != nil {
					t.Errorf("%v with %q on %q", fault, options.Columns, text)
				}
			}()
			if p, err := puzzles.Read("-", strings.NewReader(text), options); err == nil {
				checkRoundTrip(t, p)
			}
		}()
	}
}
