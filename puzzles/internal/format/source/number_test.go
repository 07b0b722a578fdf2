package source

import "testing"

func TestTimeKeepsTheDecimalsOfLargeNumbers(t *testing.T) {
	for text, want := range map[string]int{
		"10000000000.2":       10_000_000_000_200_000,
		"10000000000,2":       10_000_000_000_200_000,
		"1.00000000002e10":    10_000_000_000_200_000,
		"999999999999.99":     999_999_999_999_990_000,
		"0.000001":            1,
		"0.30000000000000004": 300_000,
		"2.9999999999999996":  3_000_000,
	} {
		got, err := Time(text, 1, "the time")
		if got != want || err != nil {
			t.Errorf("%s is read as %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"0.0000001", "1.1234567", "1e-300"} {
		got, err := Time(text, 1, "the time")
		if err == nil {
			t.Errorf("%s is read as %d; want an error", text, got)
		}
	}
}
