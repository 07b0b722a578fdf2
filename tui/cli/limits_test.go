package cli_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestSolveAndExportGiveOnePlan(t *testing.T) {
	differ := false
	for seed := range 4 {
		shop := pbsviz(t, 0, "", "new", "--jobs", "4", "--machines", "4", "--seed", strconv.Itoa(seed))
		exported := func(flags ...string) string {
			path := filepath.Join(t.TempDir(), "plan.csv")
			pbsviz(t, 0, shop, append([]string{"export", "-", "-o", path}, flags...)...)
			return readFile(t, path)
		}
		table := exported()
		for _, at := range decode[result](t, pbsviz(t, 0, shop, "solve", "-", "--json")).Schedule {
			job, _, _ := strings.Cut(at.Activity, ".")
			if row := fmt.Sprintf("\n%s,%s,%s,%d,%d,", at.Activity, job, at.Machine, at.Start, at.End); !strings.Contains(table, row) {
				t.Fatalf("seed %d: no %q in\n%s", seed, row, table)
			}
		}
		differ = differ || exported("--fast=false") != table
	}
	if !differ {
		t.Error("every search ends on one plan, so these shops show nothing")
	}
}

func TestTheExportedTreeIsThatOfTrace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tree.dot")
	pbsviz(t, 0, "", "export", "factory", "-o", path)
	nodes := decode[result](t, pbsviz(t, 0, "", "solve", "factory", "--json", "--fast=false")).Stats.Nodes
	if want := fmt.Sprintf("P1–P11 · %d nodes", nodes); !strings.Contains(readFile(t, path), want) {
		t.Errorf("the caption lacks %q", want)
	}
}
