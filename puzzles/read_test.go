package puzzles_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pbsviz/pbsviz/puzzles"
)

func ExampleRead() {
	p, err := puzzles.Read("shop.txt", strings.NewReader("2 2\n0 3 1 2\n1 4 0 1\n"), puzzles.Options{})
	if err != nil {
		panic(err)
	}
	text, _ := puzzles.Marshal(p)
	fmt.Printf("%s\n%s", p.Reading, text)
	// Output:
	// OR-Library, 2 jobs × 2 machines
	// kind: schedule
	// jobs:
	//   J1: [{M0: 3}, {M1: 2}]
	//   J2: [{M1: 4}, {M0: 1}]
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	encode := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			encoded, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return encoded
		}
	}
	saves := map[string]func(string) string{
		"UTF-8 with a mark":     encode(unicode.UTF8BOM),
		"UTF-16":                encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 without a mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":                encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":          encode(charmap.Windows1252),
		"two encodings":         func(text string) string { return strings.Replace(text, "ä", "\xe4", 1) },
		"decomposed accents":    strings.NewReplacer("ä", "a\u0308").Replace,
		"CRLF and ctrl+Z":       func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") + "\x1a" },
		"CR":                    strings.NewReplacer("\n", "\r").Replace,
		"empty lines":           strings.NewReplacer("\n", "  \n\n").Replace,
		"no-break spaces":       strings.NewReplacer(" ", "\u00a0").Replace,
		"a Markdown fence":      func(text string) string { return "```text\n" + text + "\n```\n" },
		"gzip": func(text string) string {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			if _, err := w.Write([]byte(text)); errors.Join(err, w.Close()) != nil {
				t.Fatal("cannot pack")
			}
			return packed.String()
		},
	}
	for _, text := range []string{
		"2 2\n0 3 1 20\n1 40 0 10\n", psplib, dznShop, jsonRecords,
		"job;machine;time\nTür;Säge;3\nTür;Fräse;2\n", "jobs:\n  Tür: [{Säge: 3}, {Fräse: 2}]\n",
	} {
		want := sketch(mustRead(t, "-", text).Schedule)
		for how, save := range saves {
			if p, err := readText("-", save(text), puzzles.Options{}); err != nil || sketch(p.Schedule) != want {
				t.Errorf("%s: got %+v, %v for\n%s", how, p, err, text)
			}
		}
	}
}

func TestFilesThatAreNoPuzzle(t *testing.T) {
	checkSamples(t, []sample{
		{"empty", "-", " / ", "error: standard input: the file is empty"},
		{"binary", "-", "\x7fELF\x00\x00\x00\x01", "error: binary"},
		{"prose", "-", "The job takes some time.", "error: any other known format"},
		{"a web page", "a.txt", "<!DOCTYPE html>", "error: web page"},
		{"too large", "-", strings.Repeat("0 1 ", 9<<20), "error: the limit is 32 MiB"},
		{"too many activities", "-", "1 1 / " + strings.Repeat("0 1 ", 200_001), "error: too many activities"},
	})
	_, err := readText("-", "1 1 / 0 1", puzzles.Options{Format: "tailard"})
	checkError(t, err, `did you mean "taillard"`)
}

func TestLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	name := puzzles.Builtins()[0].Name
	if p, err := puzzles.Load(name, puzzles.Options{}); err != nil || !strings.HasPrefix(p.Reading, "built-in") {
		t.Errorf("got %+v, %v", p, err)
	}
	_, err := puzzles.Load(name+"x", puzzles.Options{})
	checkError(t, err, "did you mean", name)
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v is not fs.ErrNotExist", err)
	}
	for _, file := range []string{name, "mine.txt"} {
		if err := os.WriteFile(file, []byte("1 1\n0 5\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if p, err := puzzles.Load(name, puzzles.Options{}); err != nil || p.Reading != "OR-Library, 1 job × 1 machine" {
		t.Errorf("a file must come before a built-in puzzle: got %+v, %v", p, err)
	}
	_, err = puzzles.Load("mine", puzzles.Options{})
	checkError(t, err, `did you mean "mine.txt"`)
	_, err = puzzles.Load(".", puzzles.Options{})
	checkError(t, err, "folder")
}

// The index gives each published file's size, its twin among the benchmarks, and what must happen.
func TestPublishedFiles(t *testing.T) {
	folder := sharedFile(t, "inputs/wild")
	index, err := os.ReadFile(filepath.Join(folder, "INDEX.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		file := cells[0]
		size := cells[3] + " " + cells[4]
		twin := cells[6]
		expect := cells[7]
		t.Run(file, func(t *testing.T) {
			p, err := puzzles.Load(filepath.Join(folder, file), puzzles.Options{})
			if _, many := errors.AsType[*puzzles.ManyError](err); many != (expect == "many") {
				t.Fatalf("got %v, want %s", err, expect)
			} else if many {
				p, err = puzzles.Load(filepath.Join(folder, file), puzzles.Options{Instance: "1"})
			}
			switch {
			case expect == "refuse":
				checkError(t, err, "not supported")
				return
			case err != nil && expect == "read-or-refuse":
				return
			case err != nil:
				t.Fatal(err)
			}
			if got := fmt.Sprint(len(p.Schedule.Activities), len(p.Schedule.Resources)); got != size {
				t.Errorf("activities and resources: got %s, want %s", got, size)
			}
			checkRoundTrip(t, p)
			if twin == "" {
				return
			}
			other, err := puzzles.Load(sharedFile(t, "benchmarks/"+twin), puzzles.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if s := other.Schedule; len(s.Activities) == len(p.Schedule.Activities)+2 { // the twin has dummies
				s.Activities = s.Activities[1 : len(s.Activities)-1]
				for i := range s.Activities {
					var after []int
					for _, before := range s.Activities[i].After {
						if before > 0 {
							after = append(after, before-1)
						}
					}
					s.Activities[i].After = after
				}
			}
			if got, want := nameless(p.Schedule), nameless(other.Schedule); got != want {
				t.Errorf("differs from %s:\n got %s\nwant %s", twin, got, want)
			}
		})
	}
}

func TestBenchmarksNeedNoExtension(t *testing.T) {
	for family, layout := range map[string]string{"jobshop": "OR-Library", "flexible": "FJSPLIB", "patterson": "Patterson", "rcpsp": "PSPLIB"} {
		files, _ := filepath.Glob(filepath.Join(sharedFile(t, "benchmarks/"+family), "*"))
		for _, file := range files {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if p, err := readText("-", string(data), puzzles.Options{}); err != nil || !strings.HasPrefix(p.Reading, layout+",") || p.Warnings != nil {
				t.Errorf("%s: got %+v, %v", file, p, err)
			}
		}
	}
}

// BenchmarkRead reads one shop of 10,000 and of 100,000 operations in several formats.
func BenchmarkRead(b *testing.B) {
	for _, jobs := range []int{100, 1000} {
		p, err := puzzles.JobShop(jobs, 100, 999, 1)
		if err != nil {
			b.Fatal(err)
		}
		yaml, _ := puzzles.Marshal(p)
		orlib := fmt.Appendf(nil, "%d 100\n", jobs)
		csv := []byte("job,operation,machine,duration\n")
		json := []byte("[")
		for j, job := range p.Schedule.Jobs {
			for k, a := range job.Steps {
				m := p.Schedule.Activities[a].Modes[0]
				orlib = fmt.Appendf(orlib, "%d %d ", m.Machine, m.Duration)
				csv = fmt.Appendf(csv, "%d,%d,%d,%d\n", j, k, m.Machine, m.Duration)
				json = fmt.Appendf(json, `{"job": %d, "operation": %d, "machine": %d, "duration": %d},`, j, k, m.Machine, m.Duration)
			}
			orlib = append(orlib, '\n')
		}
		json[len(json)-1] = ']'
		for i, data := range [][]byte{orlib, csv, json, yaml} {
			b.Run(fmt.Sprintf("%s/%d", []string{"orlib", "csv", "json", "yaml"}[i], 100*jobs), func(b *testing.B) {
				for b.Loop() {
					if _, err := puzzles.Read("-", bytes.NewReader(data), puzzles.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkLoadPublished(b *testing.B) {
	path := sharedFile(b, "inputs/wild/terminators.data")
	for b.Loop() {
		if _, err := puzzles.Load(path, puzzles.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
