package puzzles

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/benchmark"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A Format is a kind of file that [Read] understands.
type Format struct {
	Name       string // for [Options.Format]
	About      string
	Extensions []string // that hint at it, with the dot
}

const (
	formatYAML   = "yaml"
	formatPSPLIB = "psplib"
	formatCSV    = "csv"
	formatXLSX   = "xlsx"
	formatJSON   = "json"
	formatDZN    = "dzn"
	formatPython = "python"
	formatLEKIN  = "lekin"
)

// Formats lists the formats.
func Formats() []Format {
	return []Format{
		{formatYAML, "puzzle file, in YAML or JSON", []string{".yaml", ".yml"}},
		{benchmark.ORLibrary, "OR-Library job shop: a row a job, in pairs of machine and duration", []string{".jsp", ".jss"}},
		{benchmark.Taillard, "Taillard job shop: a matrix of times and a matrix of machines", nil},
		{benchmark.FJS, "FJSPLIB flexible job shop", []string{".fjs", ".fjsp"}},
		{benchmark.Birgin, "flexible shop as arcs and operations, after Birgin et al.", nil},
		{formatPSPLIB, "PSPLIB single-mode project", []string{".sm", ".mm"}},
		{benchmark.Patterson, "Patterson project", []string{".rcp"}},
		{formatCSV, "table of operations or activities, with any usual separator", []string{".csv", ".tsv"}},
		{formatXLSX, "the same table in an Excel workbook", []string{".xlsx", ".xlsm"}},
		{formatJSON, "JSON of job_shop_lib and the benchmark collections", []string{".json"}},
		{formatDZN, "MiniZinc data for a job shop, flexible shop or project", []string{".dzn"}},
		{formatPython, "lists of pairs of machine and duration, pasted from Python", []string{".py"}},
		{formatLEKIN, "LEKIN's jobs, with the .mch file beside them", []string{".job"}},
		{draft.FlowShop, "times with no machines; each job passes the machines from left to right", nil},
		{draft.OpenShop, "times with no machines; each job passes the machines in any order", nil},
	}
}

// formatOf returns the format that an extension hints at, or "".
func formatOf(extension string) string {
	for _, f := range Formats() {
		if slices.Contains(f.Extensions, strings.ToLower(extension)) {
			return f.Name
		}
	}
	return ""
}

// formatNamed also takes an extension for its format, and the spellings in messages.
func formatNamed(name string) (string, error) {
	key := source.Key(name)
	var names []string
	for _, f := range Formats() {
		names = append(names, f.Name)
	}
	switch {
	case name == "" || key == "auto":
		return "", nil
	case slices.Contains(names, key):
		return key, nil
	case formatOf("."+key) != "":
		return formatOf("." + key), nil
	}
	others := map[string]string{
		"orlibrary": benchmark.ORLibrary, "fjsplib": benchmark.FJS, "minizinc": formatDZN,
		"table": formatCSV, "excel": formatXLSX, "puzzle": formatYAML,
	}
	if format, ok := others[key]; ok {
		return format, nil
	}
	return "", fmt.Errorf("unknown format %s%s (the formats are %s)", source.Quote(name), source.Suggest(name, names), strings.Join(names, ", "))
}
