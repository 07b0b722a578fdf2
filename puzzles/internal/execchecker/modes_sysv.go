//go:build aix || linux || solaris

package execchecker

import "golang.org/x/sys/unix"

const getModes, setModes = unix.TCGETS, unix.TCSETS
