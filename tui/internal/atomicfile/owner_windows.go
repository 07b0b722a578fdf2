package atomicfile

import "io/fs"

// standIn has nothing to do: on Windows, a new file gets its rights from its folder.
func standIn(string, fs.FileInfo) bool { return true }
