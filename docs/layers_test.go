package docs_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

const module = "github.com/pbsviz/pbsviz/"

// layers lists the folders from the top down. A package belongs to the longest entry that
// begins its path, and may import only its own layer and those below it.
var layers = []string{
	"docs",
	"tui/cli",
	"tui",
	"tui/internal/explorer",
	"tui/internal/document",
	"tui/internal/screens",
	"tui/internal/controls",
	"tui/internal/export",
	"tui/internal/kind",
	"tui/internal/panes",
	"tui/internal/sentences",
	"tui/internal/treeview",
	"tui/internal/rules",
	"tui/internal/ui",
	"tui/internal/session",
	"tui/internal",
	"puzzles/checkertest",
	"puzzles/auditor",
	"puzzles/optimality",
	"puzzles/solver",
	"puzzles",
	"puzzles/internal/problem",
	"puzzles/internal/execchecker",
	"puzzles/internal/format",
	"scheduling/checkers",
	"scheduling",
	"scheduling/internal/fast",
	"scheduling/plan",
	"scheduling/change",
	"scheduling/internal",
	"scheduling/model",
	"engine/audit",
	"engine/logic",
	"engine/explicit",
	"engine",
}

// depth returns the place of a package's layer in the list, or -1.
func depth(pkg string) int {
	found := -1
	for i, layer := range layers {
		if strings.HasPrefix(pkg+"/", layer+"/") && (found < 0 || len(layer) > len(layers[found])) {
			found = i
		}
	}
	return found
}

func TestImportsPointDownwards(t *testing.T) {
	checked := 0
	err := filepath.WalkDir("..", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if entry.Name() == ".git" || entry.Name() == "testdata" {
			return fs.SkipDir
		}
		name := strings.TrimPrefix(filepath.ToSlash(dir), "../")
		pkg, _ := build.ImportDir(dir, 0) // a folder without Go files has no imports
		for _, path := range pkg.Imports {
			imported, own := strings.CutPrefix(path, module)
			if own && depth(imported) < depth(name) {
				t.Errorf("%s imports %s, which is in a layer above it", name, imported)
			}
			if name == "engine" && !own && strings.Contains(path, ".") {
				t.Errorf("engine imports %s, which is not in the standard library", path)
			}
			checked++
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("%d imports checked: %v", checked, err)
	}
}
