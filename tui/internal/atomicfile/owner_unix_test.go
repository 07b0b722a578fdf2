//go:build unix

package atomicfile_test

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
)

func TestWriteKeepsTheOwner(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Chown(path, 1234, 5678)); err != nil {
		t.Skip("cannot give a file away:", err)
	}
	if err := atomicfile.Write(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	holds(t, path, "new")
	var stat syscall.Stat_t
	if err := syscall.Stat(path, &stat); err != nil || stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("the owner is %d:%d (%v)", stat.Uid, stat.Gid, err)
	}
}

func TestWriteKeepsEveryKindOfLink(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.MkdirAll("deep/folder", 0o700), os.Symlink("deep/folder", "short"),
		os.Symlink("../plan", "short/second"), os.Symlink("short/second", "first"), os.Symlink("loop", "loop"),
		atomicfile.Write("first", []byte("old")),
		os.Link("deep/plan", "twin"), atomicfile.Write("first", []byte("new")),
	)
	if err != nil {
		t.Fatal(err)
	}
	holds(t, "deep/plan", "new")
	holds(t, "twin", "new")
	if atomicfile.Write("loop", nil) == nil {
		t.Error("a link to itself was replaced")
	}
}
