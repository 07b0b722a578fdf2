package cli_test

import (
	"context"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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

func lessonPage(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "markup.html")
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

// visit opens each page in a frame of each size, and leaves behind what a reader saw.
const visit = `<body><script>
async function read(page, width, height) {
  const frame = Object.assign(document.createElement("iframe"), {src: page, width, height});
  await new Promise(loaded => { frame.onload = loaded; document.body.append(frame); });
  const w = frame.contentWindow, d = w.document;
  const visible = selector => [...d.querySelectorAll(selector)].filter(e => e.offsetHeight > 0);
  const inView = e => e.getBoundingClientRect().top >= 0 && e.getBoundingClientRect().bottom <= height + 1;
  const shown = () => ({
    Text: visible("pre").map(p => p.innerText).join("AND"), Address: w.location.hash,
    InView: visible("h1, p, nav").filter(inView).map(e => e.innerText).join(" "),
  });
  const press = key => { d.body.dispatchEvent(new w.KeyboardEvent("keydown", {key, bubbles: true})); return shown(); };
  const click = id => { d.getElementById(id).click(); return shown(); };
  return {
    Page: page, Width: width, Title: d.title,
    FontSize: parseFloat(w.getComputedStyle(visible("pre")[0]).fontSize),
    Overflows: [d.documentElement, d.querySelector("main")].some(e => e.scrollWidth > e.clientWidth),
    Foreign: d.querySelectorAll("b, i, img, [src]").length + w.performance.getEntriesByType("resource").length,
    Screens: [shown(), press("ArrowRight"), click("next"), press("ArrowLeft"), click("back"), press("End")],
  };
}
const pages = ["markup.html", "workshop.html", "workshop.html#999", "factory.html"];
Promise.all(pages.flatMap(page => [read(page, 390, 660), read(page, 1366, 650)]))
  .then(seen => { document.body.textContent = "SEEN" + JSON.stringify(seen) + "SEEN"; });
</script>`

type reading struct {
	Page, Title    string
	Width, Foreign int
	FontSize       float64
	Overflows      bool
	Screens        []struct{ Text, Address, InView string }
}

func readInABrowser(t *testing.T) []reading {
	t.Helper()
	browser, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium on the PATH, and some seconds")
	}
	folder := filepath.Dir(lessonPage(t))
	for _, lesson := range []string{"workshop", "factory"} {
		pbsviz(t, 0, "", "export", lesson, "-o", filepath.Join(folder, lesson+".html"))
	}
	if err := os.WriteFile(filepath.Join(folder, "index.html"), []byte(visit), 0o600); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(folder)))
	defer server.Close()
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--hide-scrollbars", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 { // Chromium's sandbox does not start under root
		flags = append(flags, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, browser, append(flags, "--dump-dom", server.URL)...).Output()
	parts := strings.Split(string(dom), "SEEN")
	if err != nil || len(parts) != 3 {
		t.Fatalf("%v: %.2000s", err, dom)
	}
	return decode[[]reading](t, html.UnescapeString(parts[1]))
}

func TestALessonPageInABrowser(t *testing.T) {
	for _, r := range readInABrowser(t) {
		t.Run(fmt.Sprint(r.Page, " at ", r.Width), func(t *testing.T) {
			if r.FontSize < 11 || r.Overflows || r.Foreign > 0 {
				t.Errorf("text of %v px, too wide: %v, %d things from the puzzle or elsewhere", r.FontSize, r.Overflows, r.Foreign)
			}
			// Spaces do not count, so that a text is found wherever it wraps.
			has := func(text, part string, wanted bool) {
				t.Helper()
				if strings.Contains(strings.Join(strings.Fields(text), ""), strings.ReplaceAll(part, " ", "")) != wanted {
					t.Errorf("%q wanted: %v, in:\n%s", part, wanted, text)
				}
			}
			s := r.Screens
			first, last := s[0], s[len(s)-1]
			for _, screen := range s {
				has(screen.Text, "AND", false)
				has(screen.Text, "Press", false)
				has(screen.InView, "Next", true)
			}
			has(last.InView, "the search goes on", r.Page == "factory.html")
			has(first.InView, "the search goes on", false)
			switch r.Page {
			case "markup.html":
				if r.Title != "</title><b>bold</b>" || s[3] != s[1] || s[4].Text != first.Text || s[1].Text == first.Text || s[2].Address != "#2" {
					t.Errorf("a wrong title, or the keys and buttons do not step: %+v", r)
				}
				has(s[1].Text, "</pre><script>document.title=2</script> &amp; so on", true)
				has(first.Text, "</script>中", true)
				has(last.Text, "2 preferred solutions", true)
			case "workshop.html":
				has(first.InView, "Watch for this", true)
				has(last.Text, "makespan 10 is optimal", true)
				has(last.InView, "the answer", true)
			case "workshop.html#999":
				has(first.Text, "makespan 10 is optimal", true)
			}
		})
	}
}
