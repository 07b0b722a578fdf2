package cli_test

import (
	"context"
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// markupPuzzle has markup wherever a user can write.
const markupPuzzle = `kind: logic
title: '</title><b>bold</b>'
about: '<img src=x onerror="document.title=1">'
decisions: {'<i>a</i>': p, '</script>中': not p}
notes:
  - {when: step 1, text: '</pre><script>document.title=2</script> &amp; so on'}
`

// visit steps through the page, and leaves in it what a reader saw.
const visit = `<script>
const shown = () => [...document.querySelectorAll("pre")].filter(p => p.offsetHeight > 0).map(p => p.innerText).join("AND");
const press = key => { document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true})); return shown(); };
const click = id => { document.getElementById(id).click(); return shown(); };
const seen = {
  Screens: [shown(), press("ArrowRight"), click("next"), press("ArrowLeft"), click("back"), press("End")],
  Title: document.title,
  Foreign: document.querySelectorAll("b, i, img, [src]").length + performance.getEntriesByType("resource").length,
};
document.body.textContent = "SEEN" + JSON.stringify(seen) + "SEEN";
</script>`

func lessonPage(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.html")
	pbsviz(t, 0, markupPuzzle, "export", "-", "-o", path)
	return path
}

func TestALessonPageNeedsNothingElse(t *testing.T) {
	page := readFile(t, lessonPage(t))
	if strings.Count(page, "<script") != 1 || regexp.MustCompile(`<(b|i|img)\b|https?:|url\(|@import`).MatchString(page) {
		t.Errorf("markup from the puzzle, or a link to elsewhere, in:\n%.3000s", page)
	}
	if !strings.Contains(page, "&lt;i&gt;a&lt;/i&gt;") {
		t.Error("a name is lost")
	}
}

func TestALessonPageInABrowser(t *testing.T) {
	if _, err := exec.LookPath("chromium"); err != nil || testing.Short() {
		t.Skip("needs chromium, and some seconds")
	}
	path := lessonPage(t)
	if err := os.WriteFile(path, []byte(readFile(t, path)+visit), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	// Chromium's sandbox does not start under root, as in a container.
	dom, err := exec.CommandContext(ctx, "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
		"--user-data-dir="+t.TempDir(), "--dump-dom", "file://"+path).Output()
	parts := strings.Split(string(dom), "SEEN")
	if err != nil || len(parts) != 3 {
		t.Fatalf("%v: %.2000s", err, dom)
	}
	var seen struct {
		Screens []string
		Title   string
		Foreign int
	}
	if err := json.Unmarshal([]byte(html.UnescapeString(parts[1])), &seen); err != nil {
		t.Fatal(err)
	}
	if seen.Title != "</title><b>bold</b>" || seen.Foreign > 0 {
		t.Errorf("the title is %q, and %d things come from the puzzle or elsewhere", seen.Title, seen.Foreign)
	}
	s := seen.Screens
	if s[3] != s[1] || s[4] != s[0] || len(slices.Compact(slices.Sorted(slices.Values(s)))) != 4 {
		t.Errorf("the keys and buttons do not step:\n%s", strings.Join(s, "\n"))
	}
	all := strings.Join(s, "")
	for _, text := range []string{"<i>a</i>", "</script>中", "</pre><script>document.title=2</script> &amp; so on", "2 preferred solutions"} {
		if !strings.Contains(all, text) || strings.Contains(all, "AND") {
			t.Errorf("no %q, or two screens at once, in:\n%s", text, all)
		}
	}
}
