//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// standIn gives a new file the owner and group of an old one, and reports whether it can
// take its place. It cannot if the old one has a second name, which would keep the old content.
func standIn(path string, old fs.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	if !ok {
		return true
	}
	if stat.Nlink > 1 {
		return false
	}
	return os.Chown(path, int(stat.Uid), int(stat.Gid)) == nil
}
