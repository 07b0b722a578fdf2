// Package atomicfile writes files so that a crash or a full disk leaves either
// the old content or the new, never a part. Only a file that no new one can
// stand in for, such as another user's, is written in place.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write creates or replaces a file. A file that exists keeps its owner and permissions, and
// a symbolic link keeps pointing at it, even if it does not exist yet.
func Write(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return named(path, stage(follow(path), data, os.Rename))
	case err != nil:
		return named(path, err)
	case old.IsDir():
		return named(path, errors.New("this is a folder"))
	case !old.Mode().IsRegular():
		// A device or a pipe has no content to lose, and must not be replaced.
		return named(path, os.WriteFile(path, data, 0))
	case old.Mode().Perm()&0o222 == 0:
		return named(path, fs.ErrPermission)
	}
	return named(path, stage(follow(path), data, func(temp, target string) error {
		if !standIn(temp, old) {
			// The temporary file has shown that there is room, and gives it up.
			_ = os.Remove(temp)
			return os.WriteFile(target, data, 0)
		}
		return errors.Join(os.Chmod(temp, old.Mode().Perm()), os.Rename(temp, target))
	}))
}

// follow returns the path at the end of some symbolic links. It does not clean
// paths, since ".." after a linked folder is not where it seems.
func follow(path string) string {
	const mostLinks = 255
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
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
	folder, _ := filepath.Split(path)
	temp := folder + ".pbsviz-" + rand.Text()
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
