package auditor

import "flag"

var long = flag.Uint64("long", 1, "run the random tests with this many seeds")

// Seeds is how many seeds a random test takes.
func Seeds() uint64 { return *long }
