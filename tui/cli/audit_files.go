package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pbsviz/pbsviz/puzzles"
)

// A corpus is the puzzles of several files and folders.
type corpus struct {
	puzzles []*puzzles.Puzzle
	skipped []string // files in the folders that are no puzzles
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// isCorpus reports whether some arguments are more than one puzzle. As everywhere, a
// built-in puzzle hides a folder of its name.
func isCorpus(args []string) bool {
	return len(args) > 1 || isFolder(args[0]) && !isBuiltin(args[0])
}

func isBuiltin(name string) bool {
	return slices.ContainsFunc(puzzles.Builtins(), func(p *puzzles.Puzzle) bool { return p.Name == name })
}

// loadCorpus fails on a file that was named and cannot be read, but only warns of one in a
// folder, where there may be a README.
func (a *app) loadCorpus(cmd *cobra.Command, args []string) (corpus, error) {
	var c corpus
	for _, arg := range args {
		var err error
		switch {
		case arg == "-":
			err = errors.New("standard input cannot be one of several puzzles")
		case isCorpus([]string{arg}):
			err = a.loadFolder(cmd, &c, arg)
		default:
			err = a.loadInstances(cmd.Context(), &c, arg, inputOptions(cmd))
		}
		if err != nil {
			return c, err
		}
	}
	if len(c.puzzles) == 0 {
		return c, fmt.Errorf("there is no puzzle in %s", strings.Join(args, ", "))
	}
	return c, nil
}

func (a *app) loadFolder(cmd *cobra.Command, c *corpus, folder string) error {
	// The separator makes the walk follow a folder that is named through a link.
	root := filepath.Clean(folder) + string(filepath.Separator)
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if info, _ := os.Stat(path); hidden || info != nil && !info.Mode().IsRegular() {
			return nil
		}
		err = a.loadInstances(cmd.Context(), c, path, inputOptions(cmd))
		if err != nil {
			a.say("warning: skipped %v", err)
			c.skipped = append(c.skipped, path)
		}
		return nil
	})
}

// loadInstances adds all puzzles of a file, named by its path.
func (a *app) loadInstances(ctx context.Context, c *corpus, path string, options puzzles.Options) error {
	p, err := puzzles.LoadContext(ctx, path, options)
	if many, ok := errors.AsType[*puzzles.ManyError](err); ok && options.Instance == "" {
		for _, instance := range many.Instances {
			options.Instance = instance.Name
			if err := a.loadInstances(ctx, c, path, options); err != nil {
				return err
			}
		}
		return nil
	}
	if err != nil {
		return err
	}
	p.Name = strings.TrimSpace(path + " " + options.Instance)
	for _, warning := range p.Warnings {
		a.say("warning: %s: %s", p.Name, warning)
	}
	c.puzzles = append(c.puzzles, p)
	return nil
}
