package puzzles_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

// Tiny files with tiny numbers are the likeliest to fit two formats. Without an
// extension, each must read as what was written, or name the flag that does so.
func TestDetectionNeverMisreads(t *testing.T) {
	writers := map[string]func(*rand.Rand) (text string, want []string){
		"orlib": func(r *rand.Rand) (text string, want []string) {
			n := 1 + r.IntN(4)
			m := 1 + r.IntN(4)
			base := r.IntN(2)
			text = fmt.Sprintln(n, m)
			for j := range n {
				for k := range 1 + r.IntN(4) {
					machine, duration := base+r.IntN(m), r.IntN(5)
					text, want = text+fmt.Sprint(" ", machine, duration), append(want, fmt.Sprintf("J%d.%d M%d:%d", j+1, k+1, machine, duration))
				}
				text += "\n"
			}
			return text, want
		},
		"taillard": func(r *rand.Rand) (text string, want []string) {
			n := 1 + r.IntN(4)
			m := 1 + r.IntN(4)
			routes := ""
			text = fmt.Sprintln(n, m)
			for j := range n {
				for k, machine := range r.Perm(m) {
					duration := 1 + r.IntN(4)
					text, routes = text+fmt.Sprint(" ", duration), routes+fmt.Sprint(" ", machine+1)
					want = append(want, fmt.Sprintf("J%d.%d M%d:%d", j+1, k+1, machine+1, duration))
				}
				text, routes = text+"\n", routes+"\n"
			}
			return text + routes, want
		},
		"fjs": func(r *rand.Rand) (text string, want []string) {
			n := 1 + r.IntN(3)
			m := 1 + r.IntN(4)
			base := r.IntN(2)
			text = fmt.Sprint(n, m) + []string{"\n", " 2\n"}[r.IntN(2)]
			for j := range n {
				steps := 1 + r.IntN(3)
				text += fmt.Sprint(steps)
				for k := range steps {
					var modes []string
					machines := r.Perm(m)[:1+r.IntN(m)]
					text += fmt.Sprint(" ", len(machines))
					for _, machine := range machines {
						duration := 1 + r.IntN(4)
						text, modes = text+fmt.Sprint(" ", base+machine, duration), append(modes, fmt.Sprintf("M%d:%d", base+machine, duration))
					}
					want = append(want, fmt.Sprintf("J%d.%d %s", j+1, k+1, strings.Join(modes, "|")))
				}
				text += "\n"
			}
			return text, want
		},
		"patterson": func(r *rand.Rand) (text string, want []string) {
			n, after := 1+r.IntN(4), ""
			text, want = fmt.Sprintln(n, 2)+"2 3\n", []string{"R1=2", "R2=3"}
			for a := 1; a <= n; a++ {
				duration := r.IntN(4)
				first := 1 + r.IntN(2)
				second := 1 + r.IntN(3)
				want = append(want, fmt.Sprintf("A%d -:%d +R1:%d +R2:%d%s", a, duration, first, second, after))
				after = ""
				if a < n && r.IntN(2) == 0 {
					text, after = text+fmt.Sprintln(duration, first, second, 1, a+1), fmt.Sprint(" <A", a)
				} else {
					text += fmt.Sprintln(duration, first, second, 0)
				}
			}
			return text, want
		},
	}
	for format, write := range writers {
		stopped := 0
		const files = 1000
		for seed := range uint64(files) {
			text, want := write(rand.New(rand.NewPCG(seed, 0)))
			p, err := readText("-", text, puzzles.Options{})
			if e, ok := errors.AsType[*puzzles.Error](err); ok && strings.Contains(e.Error(), "--format "+format) {
				stopped++
				p, err = readText("-", text, puzzles.Options{Format: format})
			}
			if err != nil {
				t.Fatalf("%v for\n%s", err, text)
			}
			if sketch(p.Schedule) != strings.Join(want, "; ") {
				t.Fatalf("%s read as %s:\n%s", format, p.Reading, text)
			}
		}
		t.Logf("%s: %d of %d need the flag", format, stopped, files)
		if stopped > files/5 {
			t.Errorf("%s: too many files need the flag", format)
		}
	}
}
