package cli

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
)

// keepFault saves the shrunk puzzle, in the temporary folder if the wanted path is
// empty or taken, and makes the command that opens it at the fault.
func (a *app) keepFault(out *auditOutcome, wanted string) {
	text := out.Shrunk.File()
	sum := sha256.Sum256([]byte(text))
	for _, path := range []string{wanted, filepath.Join(os.TempDir(), fmt.Sprintf("pbsviz-fault-%x.yaml", sum[:4]))} {
		if path == "" {
			continue
		}
		if err := createOrFind(path, text); err != nil {
			a.say("warning: saving the shrunk puzzle: %v", err)
			continue
		}
		out.file, out.command = path, out.explorerCommand(path)
		return
	}
}

// createOrFind never overwrites, and is content with a file that has the text.
func createOrFind(path, text string) error {
	err := atomicfile.Create(path, []byte(text))
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	if info, statErr := os.Stat(path); statErr == nil && info.Size() == int64(len(text)) {
		if old, _ := os.ReadFile(path); string(old) == text {
			return nil
		}
	}
	return err
}

func (o *auditOutcome) explorerCommand(path string) string {
	if filepath.Ext(path) == "" && filepath.Base(path) == path || strings.HasPrefix(path, "-") {
		path = "./" + path // or it could be taken for a command or a flag
	}
	args := []string{"pbsviz", shellWord(path)}
	for _, s := range o.Settings.List() {
		switch s.Name {
		case "checker":
		case "all":
			args = append(args, "--all")
		default:
			args = append(args, "--"+s.Name, shellWord(s.Value))
		}
	}
	if o.Settings.Checker != "" {
		args = append(args, "--checker", shellWord(o.Settings.Checker))
	}
	return strings.Join(append(args, "--audit", "--step", strconv.Itoa(o.Shrunk.Fault.Step)), " ")
}

var plainWord = regexp.MustCompile(`^[\w./:,+-]+$`)

// shellWord quotes a word for the shell, if it needs it.
func shellWord(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case runtime.GOOS == "windows":
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	default:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
}
