package explorer

import "testing"

func TestASwitchIsNoUnsavedWork(t *testing.T) {
	for _, keys := range []string{"r e space", "e space space", "e G space", "e space G space"} {
		open(t, 80, 24, "penguin").press(keys + " esc").misses("edited").press("O").misses("not saved").sees("Start at the top")
	}
	u := open(t, 80, 24, "penguin").press("e space a").write("swims").press("enter esc")
	u.sees("edited").press("q").sees("not saved")
}

func TestAStepCitesTheLinesOfThePapersFigure(t *testing.T) {
	u := open(t, 80, 24, "cafe-again").press("n").sees("Figure 1, line 14")
	u.press("right right").sees("Figure 1, lines 7–8")
}
