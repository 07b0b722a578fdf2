package xlsx

import "testing"

func TestDatesAreWrittenInISOForm(t *testing.T) {
	for _, c := range []struct {
		format   string
		from1904 bool
		days     float64
		want     string
	}{
		{"m/d/yy", false, 46451, "2027-03-05"},
		{"dd.mm.", true, 44989, "2027-03-05"},
		{"d mmm", false, 46451 + 9.5/24, "2027-03-05 09:30"},
		{"d mmm", false, 46451 + 10.0/24, "2027-03-05 10:00"},
		{"yyyy-mm-dd hh:mm:ss", false, 46451 + 10.0/86400, "2027-03-05 00:00:10"},
		{"h:mm", false, 46451 + 9.5/24, "2027-03-05 09:30"},
		{"h:mm AM/PM", true, 0.75, "18:00"},
	} {
		s := styleOf(c.format)
		s.from1904 = c.from1904
		if got := s.write(numberValue(c.days)); got != c.want {
			t.Errorf("%v as %s: %s, want %s", c.days, c.format, got, c.want)
		}
	}
	for stored, want := range map[string]string{"2027-03-05T00:00:00": "2027-03-05", "2027-03-05T09:30:00.000Z": "2027-03-05 09:30", "2027-03-05": "2027-03-05"} {
		if got := isoDate(stored); got != want {
			t.Errorf("%s: %s, want %s", stored, got, want)
		}
	}
}

func TestSpelledOutCharacters(t *testing.T) {
	if got, want := unescape("a_x000D__x000a_b_x005F_x000A_ _x1_"), "a\nb_x000A_ _x1_"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
