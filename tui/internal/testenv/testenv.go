// Package testenv keeps tests out of the source tree and the user's home. A
// package whose tests can save files has
//
//	func TestMain(m *testing.M) { os.Exit(testenv.Run(m)) }
//
// Its tests then run in a temporary folder with a copy of the package's testdata,
// so that neither a relative path nor one made from a fixture's leads to the source.
package testenv

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var source, _ = os.Getwd()

// Source returns the absolute form of a path that is relative to the package's
// source folder. It is for reading, and for the Dir of a go command.
func Source(path string) string { return filepath.Join(source, path) }

// Run runs the tests in a temporary folder, and returns their exit status.
func Run(m *testing.M) int {
	root, err := os.MkdirTemp("", "pbsviz-test-")
	if err == nil {
		defer os.RemoveAll(root)
		err = enter(root)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "testenv:", err)
		return 1
	}
	defer os.Chdir(source) //nolint:errcheck // Windows cannot remove the working folder
	return m.Run()
}

func enter(root string) error {
	work := filepath.Join(root, "work")
	home := filepath.Join(root, "home")
	if err := errors.Join(os.Mkdir(work, 0o700), os.Mkdir(home, 0o700), pinGoFolders()); err != nil {
		return err
	}
	err := os.CopyFS(filepath.Join(work, "testdata"), os.DirFS("testdata"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, name := range strings.Fields("HOME USERPROFILE APPDATA LOCALAPPDATA XDG_CACHE_HOME XDG_CONFIG_HOME XDG_STATE_HOME") {
		if err := os.Setenv(name, home); err != nil {
			return err
		}
	}
	return os.Chdir(work)
}

// pinGoFolders lets a test that builds a program use the caches of the real home.
func pinGoFolders() error {
	names := []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOENV"}
	out, err := exec.Command("go", append([]string{"env"}, names...)...).Output()
	if err != nil {
		return fmt.Errorf("go env: %w", err)
	}
	values := strings.Split(string(out), "\n")
	for i, name := range names {
		if err := os.Setenv(name, values[i]); err != nil {
			return err
		}
	}
	return nil
}
