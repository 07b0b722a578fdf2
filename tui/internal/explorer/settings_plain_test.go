package explorer

import "testing"

func TestTheSettingsOfferPlainOnlyWhereItRuns(t *testing.T) {
	open(t, 80, 24, "workshop").press("s right").sees("[plain]")
	for puzzle, why := range map[string]string{"two-ovens": "chronological", randomShop(t, 6, 6, 1): "16 activities"} {
		u := open(t, 80, 24, puzzle, "algorithm=full").press("s right").sees("[pbs1]", why).press("enter")
		if u.failure != nil {
			t.Errorf("%s: %v", puzzle, u.failure)
		}
	}
}
