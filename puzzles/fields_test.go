package puzzles_test

import (
	"strings"
	"testing"
)

const (
	jsonRecords = `{"instance": "ours", "jobs": 2, "machines": 2, "data": [
		{"job": 1, "operation": 1, "machine": 1, "duration": 20}, {"job": 1, "operation": 0, "machine": 0, "duration": 3},
		{"job": 2, "operation": 0, "machine": 1, "duration": 40}, {"job": 2, "operation": 1, "machine": 0, "duration": 10}]}`
	dznShop = `% a shop
n_jobs = 2; n_machines = 2;
job_task_machine = array2d(jobs, tasks, [0, 1, 1, 0]);
job_task_duration = array2d(1..n_jobs, 1..2, [3, 20, /* second job */ 40, 10,]);`
	dznProject = `n_res = 2; rc = [4, 1]; n_tasks = 4; d = [0, 3, 5, 0];
rr = [| 0, 2, 4, 0
      | 0, 0, 1, 0 |];
suc = [2..3, {4}, {4}, { }];`
	matrices = `"duration_matrix": [[3, 20], [40, 10]], "machines_matrix": [[0, 1], [1, 0]]`
)

var fieldSamples = []sample{
	{"job_shop_lib", "-", `{"name": "x", ` + matrices + `, "metadata": {"optimum": 60, "reference": "a\/b \ud83d\ude00"}}`, twoByTwo},
	{"with alternatives", "-", `{"duration_matrix": [[3, [4, 5]]], "machines_matrix": [[[0, 1], [1, 0]]]}`, "J1.1 M0:3|M1:3; J1.2 M1:4|M0:5"},
	{"with dates", "-", `{` + matrices + `, "release_dates_matrix": [[2, 0], [0, 0]], "deadlines_matrix": [[null, 90], [null, null]],
		"metadata": {"due_dates_matrix": [[null, 80], [null, 70]]}}`, "J1.1 M0:3 @2; J1.2 M1:20 ..80 ...90; J2.1 M1:40; J2.2 M0:10 ..70"},
	{"dates for jobs", "-", `{` + matrices + `, "release_dates": [2, 0], "due_dates": [80, null]}`, "J1.1 M0:3 @2; J1.2 M1:20 ..80; J2.1 M1:40; J2.2 M0:10"},
	{"named machines", "-", `{"times": [[3, 4]], "machines": [["saw", "no"]]}`, "J1.1 saw:3; J1.2 no:4"},
	{"records", "-", jsonRecords, twoByTwo},
	{"bare records", "-", `[{"Job": "a", "Machine": "saw", "Processing Time": 3.0}]`, "a.1 saw:3"},
	{"jobs of alternatives", "-", `{"machines": 2, "jobs": [[[{"machine": 0, "processing": 5}, {"machine": 1, "processing": 6}],
		[{"machine": 1, "processing": 7}]]]}`, "J1.1 M0:5|M1:6; J1.2 M1:7"},
	{"jobs as maps", "-", `{"jobs": [{"name": "a", "due": 30, "operations": [{"machine": "x", "duration": 1},
		{"alternatives": [{"machine": "x", "duration": 2}, {"machine": "y", "duration": 3}]}]}]}`, "a.1 x:1; a.2 x:2|y:3 ..30"},
	{"a map of machines", "-", `{"jobs": [{"id": 7, "operations": [{"machines": {"x": 1, "y": 2}}]}]}`, "J7.1 x:1|y:2"},
	{"two jobs of one name", "-", `{"jobs": [{"id": 7, "ops": [{"machine": 0, "time": 1}]}, {"id": 7, "ops": [{"machine": 1, "time": 1}]}]}`, "error: already a job"},
	{"operations and precedences", "-", `{"operations": [{"operation": 0, "option": 0, "machine": 0, "duration": 5},
		{"operation": 0, "option": 1, "machine": 1, "duration": 6}, {"operation": 1, "option": 0, "machine": 1, "duration": 7},
		{"operation": 2, "option": 0, "machine": 0, "duration": 8}], "precedences": [{"before": 0, "after": 1, "job": 0}]}`,
		"J1.1 M0:5|M1:6; J1.2 M1:7; J2.1 M0:8"},
	{"activities", "-", `{"resources": {"crew": 3}, "activities": [{"id": "a", "duration": 2, "demands": {"crew": 2}, "predecessors": []},
		{"id": "b", "duration": 1, "demands": {}, "predecessors": ["a"]}]}`, "crew=3; a -:2 +crew:2; b -:1 <a"},
	{"pairs", "-", "// comment\n[[[0, 3], [1, 20]], [[1, 40], [0, 10]]]", twoByTwo},
	{"pairs the wrong way round", "-", `[[[3, 0], [20, 1]]]`, "error: a machine and then a duration … #1=duration"},
	{"a project in JSON", "-", `{"capacities": [4, 1], "durations": [0, 3, 5, 0], "demands": [[0, 0], [2, 0], [4, 1], [0, 0]],
		"successors": [[2, 3], [4], [4], []]}`, smallProject},
	{"an unclear base", "-", `{"capacities": [1], "durations": [1, 1], "demands": [[1], [1]], "successors": [[1], []]}`, "error: from 0 or from 1"},
	{"setups in JSON", "-", `{` + matrices + ",\n" + `"setup_times": [[0, 2], [2, 0]]}`, "error: line 2 … setup times"},
	{"setups in a record", "-", `[{"job": 0, "machine": 0, "duration": 3, "setup": 0.5}]`, "J0.1 M0:3.5 setup 0.5"},
	{"lags in a precedence", "-", `{"operations": [{"operation": 0, "machine": 0, "duration": 5}],
		"precedences": [{"before": 0, "after": 0, "lag": 2}]}`, "error: time lags"},
	{"an unknown constraint", "-", `{` + matrices + `, "job_precedences": [[0, 1]]}`, `error: "job_precedences" is not understood`},
	{"weights", "-", `{` + matrices + `, "weights": [2, 3]}`, "J1.1 M0:3; J1.2 M1:20 *2; J2.1 M1:40; J2.2 M0:10 *3"},
	{"other data", "-", `{` + matrices + `, "pauses": [2, 1]}`, `error: "pauses"`},
	{"a job lost", "-", strings.Replace(jsonRecords, `"jobs": 2`, `"jobs": 3`, 1), "error: given as 3"},
	{"uneven matrices", "-", `{"duration_matrix": [[3, 20]], "machines_matrix": [[0]]}`, "error: 2 durations but 1 machine"},
	{"a key twice", "-", `{` + matrices + `, "duration_matrix": []}`, "error: appears twice"},
	{"broken JSON", "-", "{\n\"jobs\": [}", "error: line 2 … not valid JSON"},
	{"other JSON", "-", `{"name": "pbsviz"}`, "error: found no jobs"},
	{"deep JSON", "-", strings.Repeat("[", 100) + strings.Repeat("]", 100), "error: too deep"},

	{"MiniZinc shop", "-", dznShop, twoByTwo},
	{"MiniZinc rows", "-", "JOB = anon_enum(2); d = [| 3, 20 | 40, 10 |]; mc = [| 1, 2, | 2, 1 |]", twoByTwoAt},
	{"MiniZinc pairs", "-", "n=2; m=2; job = [| 0,3, 1,20 | 1,40, 0,10 |];", twoByTwo},
	{"MiniZinc project", "-", dznProject, smallProject},
	{"MiniZinc flexible shop", "-", "no_mach = 2; no_jobs = 1; tasks = [1..2]; optts = [1..2, {3}]; optt_mach = [1, 2, 2]; optt_dur = [5, 6, 7];",
		"J1.1 M1:5|M2:6; J1.2 M2:7"},
	{"MiniZinc lags", "-", dznProject + "\ndcons = [| 1, -2, 3 |];", "error: line 5 … time lags"},
	{"MiniZinc with more", "-", dznShop + "\nw = [1, 2];", `error: line 5 … "w" is not understood`},
	{"MiniZinc open shop", "-", "n_jobs = 1; job_task_duration = [| 1, 2 |];", "error: --format openshop"},
	{"a range on trust", "-", "d = [1..2000000000];", "error: limit"},
}

func TestJSONAndMiniZinc(t *testing.T) { checkSamples(t, fieldSamples) }
