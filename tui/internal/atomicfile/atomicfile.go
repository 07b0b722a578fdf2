// Package atomicfile writes files so that a crash or a full disk leaves either
// the old content or the new, never a part.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write creates or replaces a file. A file that exists keeps its permissions, and
// a symbolic link keeps pointing at it.
func Write(path string, data []byte) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	switch {
	case err != nil:
		return named(path, stage(target, data, os.Rename))
	case old.IsDir():
		return named(path, errors.New("this is a folder"))
	case !old.Mode().IsRegular():
		// A device or a pipe has no content to lose, and must not be replaced.
		return named(path, os.WriteFile(target, data, 0))
	case old.Mode().Perm()&0o222 == 0:
		return named(path, fs.ErrPermission)
	}
	return named(path, stage(target, data, func(temp, target string) error {
		return errors.Join(os.Chmod(temp, old.Mode().Perm()), os.Rename(temp, target))
	}))
}

// Create is [Write] for a file that must be new. If the path is taken, the error
// is [fs.ErrExist] and nothing changes.
func Create(path string, data []byte) error {
	if _, err := os.Lstat(path); err == nil {
		return named(path, fs.ErrExist)
	}
	return named(path, stage(path, data, func(temp, path string) error {
		// Unlike a rename, a link fails if the path was taken meanwhile.
		if err := os.Link(temp, path); err == nil || errors.Is(err, fs.ErrExist) {
			return err
		}
		return os.Rename(temp, path) // the file system has no links
	}))
}

// stage writes a temporary file beside path, and has commit put it in place.
func stage(path string, data []byte, commit func(temp, path string) error) error {
	temp := filepath.Join(filepath.Dir(path), ".pbsviz-"+rand.Text())
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temp) }()
	_, err = file.Write(data)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return commit(temp, path)
}

// named puts the user's path in an error, in place of the temporary one.
func named(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return &fs.PathError{Op: "cannot write", Path: path, Err: err}
}
