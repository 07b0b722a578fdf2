package explorer

import "testing"

func (u user) contrast(name string) user { return u.press(":").write(name).press("enter") }

func TestTheHittingTreeLosesAReason(t *testing.T) {
	u := open(t, 80, 24, "bike").press("l").contrast("hitting").sees("Not PBS", "step 0 of 18")
	u.press("l").sees("minimal conflict {luggage, light}", "−luggage", "−light")
	u.press("l").sees("luggage conflicts with light")
	u.press("n").sees("{sporty} is consistent", "The removal of luggage has lost its reason, since light went later")
	u.press("r").sees("3 preferred and 2 with a lost reason")
	u.press("esc").misses("Not PBS").sees("step 1")
	open(t, 80, 24, "nixon").contrast("hitting").press("r").sees("No removal loses its reason")
}

func TestRepairFollowsThePapersExample(t *testing.T) {
	u := open(t, 80, 24, "repair-loop").contrast("repair").sees("a@0 b@5 c@10")
	u.press("l").sees("Push a past b", "a@15 b@5 c@10").misses("is gone")
	u.press("l").sees("Push b past c", "a@15 b@20 c@10", "The reason for delaying a is gone")
	u.press("r").sees("Repair never ends", "as at step 0, only 15 later")

	two := puzzleFile(t, "two.yaml", "jobs: {a: [{m: 2}], b: [{m: 1.5}]}")
	open(t, 80, 24, two).contrast("repair").press("r").sees("Repair ends", "ends at 3.5")
	open(t, 80, 24, "workshop").contrast("repair").sees("This puzzle has 3 resources").misses("Not PBS")
}

func TestTheNotesLeadToTheFoils(t *testing.T) {
	open(t, 80, 24, "adder").press("r").sees(":hitting").press(":hitting enter n").sees("The removal of xor2 has lost its reason")
	open(t, 80, 24, "repair-loop").sees(":repair").press(":repair enter n").sees("delaying a is gone").press("esc l").sees("step 1")
}

// The harness fails on a frame of the wrong size. At 80×24 no text may be cut either.
func TestFoilsFitEverySize(t *testing.T) {
	for _, size := range [][2]int{{36, 10}, {80, 24}, {140, 40}} {
		for puzzle, foil := range map[string]string{"bike": "hitting", "road-trip": "hitting", "triangle": "hitting", "repair-loop": "repair"} {
			u := open(t, size[0], size[1], puzzle).contrast(foil)
			for range 40 {
				u.press("l").sees("Not PBS")
				if size[0] >= 80 {
					u.misses("…")
				}
			}
		}
	}
}
