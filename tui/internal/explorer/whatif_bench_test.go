//go:build unix

package explorer

import (
	"fmt"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

// BenchmarkSwitch times a switched fact on 60 decisions, from the key to the frame that says
// what is withdrawn. The trees come after that frame.
func BenchmarkSwitch(b *testing.B) {
	for seed := range uint64(5) {
		b.Run(fmt.Sprint("seed ", seed+1), func(b *testing.B) {
			p, err := puzzles.LogicPuzzle(60, seed+1)
			if err == nil {
				p, err = p.Assume(b.Context(), puzzles.Assumption{Verb: puzzles.VerbAssume, Text: "p1"})
			}
			if err != nil {
				b.Fatal(err)
			}
			u := start(b, 140, 40, Options{Puzzle: p, Look: plain}).press("e")
			began := cpuTime()
			for b.Loop() {
				for u.hit("space"); !u.worker.Idle(); {
					u.awaitJob()
				}
				u.effects = nil
				u.View()
			}
			b.ReportMetric(float64((cpuTime()-began).Milliseconds())/float64(b.N), "cpu-ms/op")
			u.misses("not settled")
		})
	}
}
