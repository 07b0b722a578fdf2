package model_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestFormatTime(t *testing.T) {
	p := &model.Problem{Decimals: 2}
	for time, want := range map[int]string{0: "0", 5: "0.05", 150: "1.5", 1000: "10", -25: "-0.25"} {
		if got := p.FormatTime(time); got != want {
			t.Errorf("%d: got %s, want %s", time, got, want)
		}
	}
}

func TestFirstGapAgreesWithTryingEveryStart(t *testing.T) {
	const far = 1000
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var breaks model.Breaks
		var closed [2 * far]bool
		for range 1 + r.IntN(3) {
			from, length := r.IntN(12), 1+r.IntN(3)
			b := model.Break{From: from, To: from + length, Every: r.IntN(2) * (length + r.IntN(6))}
			breaks = append(breaks, b)
			for at := from; at < len(closed); at++ {
				closed[at] = closed[at] || at < b.To || b.Every > 0 && (at-from)%b.Every < length
			}
		}
		from, duration := r.IntN(20), 1+r.IntN(5)
		want := from
		for at := from; at < want+duration && want < far; at++ {
			if closed[at] {
				want = at + 1
			}
		}
		if got := breaks.FirstGap(from, duration); min(got, far) != min(want, far) {
			t.Fatalf("%v from %d for %d: got %d, want %d", breaks, from, duration, got, want)
		}
	}
}
