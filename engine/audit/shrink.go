package audit

import "context"

// An Edit returns a simpler copy of a problem, or false if it does not apply.
// Repeating edits must come to an end.
type Edit[P any] func() (P, bool)

// Shrink simplifies a problem while it has a fault that is at least as harmful, and
// returns it with that fault. Edits lists the ways to simplify a problem, the
// boldest first; find audits one, and returns nil if it has no fault. No single edit
// of the result keeps the fault, unless there is an error: then the result is the
// simplest so far.
func Shrink[P any](ctx context.Context, problem P, fault *Fault, edits func(P) []Edit[P], find func(context.Context, P) (*Fault, error)) (P, *Fault, error) {
	for again := true; again; {
		again = false
		// After a success the same place in the new list is the likeliest to succeed.
		for i, list := 0, edits(problem); i < len(list); {
			if err := ctx.Err(); err != nil {
				return problem, fault, err
			}
			simpler, ok := list[i]()
			if !ok {
				i++
				continue
			}
			found, err := find(ctx, simpler)
			switch {
			case err != nil:
				return problem, fault, err
			case found.Harm() >= fault.Harm():
				problem, fault = simpler, found
				list = edits(simpler)
				again = true
			default:
				i++
			}
		}
	}
	return problem, fault, nil
}
