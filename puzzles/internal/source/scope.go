package source

import "strings"

// OutOfScope names the kind of data that a heading or a field stands for, if it
// is a kind that changes the problem and that the model lacks. Otherwise it returns "".
func OutOfScope(name string) string {
	key := Key(name)
	has := func(parts ...string) bool {
		for _, part := range parts {
			if whole, ok := strings.CutPrefix(part, "="); ok && key == whole || strings.Contains(key, part) {
				return true
			}
		}
		return false
	}
	switch {
	case has("setup", "changeover", "rustzeit", "teardown", "sdst"):
		return "setup times"
	case has("timelag", "minlag", "maxlag", "lagtime", "lagdays", "=lag", "=lags", "=delay", "=dcons", "mindelay", "maxdelay", "nowait", "waittime"):
		return "time lags"
	case has("transport", "traveltime", "transfertime", "transittime", "movetime"):
		return "transport times"
	case has("nonrenew", "consumable", "=rtype"):
		return "non-renewable resources"
	case has("=mode", "=modes", "=modeid", "=nmodes", "=nummodes"):
		return "activities with several modes"
	case has("=outlinelevel"):
		return "summary tasks"
	case has("calendar", "downtime", "unavailab", "maintenance", "breakdown"):
		return "calendars and downtimes"
	}
	return ""
}

// Constrains reports whether a name that no reader knows still sounds like a
// constraint, so that its data must not be passed over.
func Constrains(name string) bool {
	key := Key(name)
	for _, part := range []string{"duedate", "duetime", "deadline", "release", "preced", "predec", "successor", "depend", "capacit"} {
		if strings.Contains(key, part) {
			return true
		}
	}
	return strings.HasPrefix(key, "due") || strings.HasSuffix(key, "due")
}
