package puzzles_test

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// claims holds what each lesson's notes assert, by the note's `when`. A note at
// the start may only give directions; every other needs an entry.
var claims = map[string]map[string][]claim{
	"packing": {
		"step 1":     {sees("choice coat; A: coat; Q: ")},
		"solution":   {sees("preferred ; A: coat; Q: "), leads("n for the next solution", "n", sees("preferred ; A: boots camera"))},
		"solution 2": {sees("preferred ; A: boots camera; Q: "), leads("Press r", "r", status(solver.Complete))},
		"end":        {sees("consistent ; A: ; Q: "), count("only two", 2), deadEnds(3)},
	},
	"penguin": {
		"start": {leads("Press r", "r", status(solver.Complete))},
		"end":   {count("The one solution", 1), follows("flies", logic.FollowsInAll), follows("not penguin", logic.FollowsInAll), follows("lays_eggs", logic.FollowsInAll)},
	},
	"yale": {
		"start":    {conflicts("stays_loaded stays_alive")},
		"solution": {sees("P1 ; A: stays_loaded; Q: "), entails("loaded(1)"), entails("not alive(2)")},
		"end":      {solutions("the second solution", "stays_loaded", "stays_alive"), entails("not loaded(1)"), follows("not alive(2)", logic.FollowsInSome)},
	},
	"contraposition": {
		"end": {follows("not bird", logic.FollowsInAll)},
	},
	"cafe": {
		"start":   {leads("Press f", "f", sees("maximal ; A: tea biscuit"))},
		"maximal": {sees("maximal ; A: tea biscuit; Q: "), leads("Press r", "r", status(solver.Complete))},
		"end":     {leaves("%d leaves"), nodes("17 nodes", 17), count("two preferred", 2)},
	},
	"cafe-again": {
		"start":       {leads("Press n", "n", sees("P1 ; A: tea cake"))},
		"solution":    {leads("the choice on cake", "→", sees("backtrack cake; A: tea; Q: cake"))},
		"P4":          {sees("P4 cake; A: tea; Q: cake"), better("cake", "biscuit")},
		"put off tea": {sees("backtrack tea; A: ; Q: tea"), counterargument("tea", "coffee")},
		"refuted tea": {sees("P2 tea; A: coffee; Q: ")},
		"end":         {solutions("two solutions", "tea cake", "coffee cake"), nodes("9 nodes", 9), nodesUnder("plain", "took %d"), deadEnds(3), deadEndsUnder("pbs2", 0)},
	},
	"bakery": {
		"start":              {counterargument("sponge.1@0", "loaf.1"), leads("Press →", "→", sees("P5 sponge.1@0"))},
		"P3":                 {sees("P3 sponge.1@1… loaf.1@0…1")},
		"solution":           {makespan("makespan, is %d")},
		"put off sponge.1@0": {sees("backtrack sponge.1@0; A: ; Q: sponge.1@0")},
		"refuted sponge.1@0": {sees("P2 sponge.1@0; A: loaf.1@0; Q: ")},
		"solution 2":         {makespan("ends at %d"), status(solver.Optimal)},
	},
	"late-orders": {
		"solution": {sees("P1 ; A: menus@0 flyers@1 tickets@3; Q: "), value("a cost of %s")},
		"bound":    {sees("bound flyers@0…3; A: ; Q: menus@0 flyers@0…3")},
		"end":      {value("%s is optimal"), status(solver.Optimal)},
	},
	"lunch-break": {
		"P3":              {sees("P3 door.1@0…3.5 door.2@2…5.5 door.3@3.5…7")},
		"made door.3@7.5": {sees("P7 door.3@7.5; A: shelf.1@0 door.1@4 door.2@6 door.3@7.5; Q: ")},
		"solution":        {sees("P1 ; A: shelf.1@0 door.1@4"), value("of %s")},
		"solution 2":      {sees("P1 ; A: door.1@0 door.2@2 door.3@3.5 shelf.1@4; Q: "), value("done at %s")},
	},
	"shortest-first": {
		"start": {leads("Press n", "n", sees("P1 ")), everyRuleGivesALeaf},
		"P5 2": {
			sees("P5 shelf.2@2"), madeBySPT,
			takes("shelf.2 takes %d", "shelf.2"), takes("table.1 takes %d", "table.1"), takes("still has %d", "table.2"),
		},
		"solution":          {sees("P1 "), madeBySPT, makespan("makespan %d")},
		"put off shelf.2@2": {listsGiveSPT("shelf, stool, table", "shelf, table, stool"), endsLastUnderSPT("table")},
		"solution 2":        {makespan("Makespan %d"), countLists},
		"end":               {makespan("%d is optimal"), status(solver.Optimal), aboveUnderSPT},
	},
	"bottleneck": {
		"start":    {leads("Press n", "n", sees("P1 ")), work("welder has %d", 1), work("saw %d", 0), work("booth %d", 2)},
		"solution": {makespan("Makespan %d"), neverWaits(1), leads("Press r", "r", makespan("Makespan %d"))},
		"end":      {makespan("%d is optimal"), status(solver.Optimal), work("its %d hours", 1), argues("bottleneck is welder", "start before 1.", "at least 1 more")},
	},
	"week": {
		"start": {leads("Press r", "r", status(solver.Optimal))},
		"end":   {ends("done by %s"), status(solver.Optimal), followsThePlan},
	},
	"left-shift": {
		"start":      {leads("Press f", "f", sees("consistent "))},
		"consistent": {sees("consistent ; A: offer@0 label@0 reply@2")},
		"end":        {leaves("%d schedules"), nodesUnder("plain", "%d nodes, for"), count("2 that are", 2), nodesUnder("pbs1", "with %d nodes"), nodesUnder("full", "with %d.")},
	},
	"zoo": {
		"start":                 {better("walks(opus)", "soars(tweety)"), conflicts("walks(tweety) soars(tweety)")},
		"dropped soars(tweety)": {sees("P3 soars(tweety); A: walks(tweety) walks(opus); Q: ")},
		"end":                   {entails("flies(opus)"), entails("not flies(tweety)"), nodes("no choice", 1)},
	},
	"no-driver": {
		"start":       {leads("Press f three times", "fff", sees("g-preferred "))},
		"g-preferred": {sees("g-preferred ; A: ann_sleeps bob_sleeps; Q: "), missing("ann_sleeps", "bob_sleeps")},
		"end":         {fired(engine.GPreferred, 1), count("two preferred", 2)},
	},
	"adder": {
		"start":        {conflicts("xor1 xor2", "xor1 and2 or1")},
		"made and1":    {sees("P7 and1; A: and1; Q: ")},
		"put off xor1": {sees("backtrack xor1; A: and1; Q: xor1")},
		"end":          {solutions("Three diagnoses", "and1 xor1 and2", "and1 xor1 or1", "and1 xor2 and2 or1")},
	},
	"tweety": {
		"P7":   {sees("P7 penguins_dont; A: penguins_dont; Q: ")},
		"P3":   {sees("P3 birds_fly; A: penguins_dont; Q: ")},
		"P7 2": {sees("P7 birds_lay_eggs; A: penguins_dont birds_lay_eggs; Q: ")},
		"end":  {count("One solution", 1), nodes("a single node", 1)},
	},
	"nixon": {
		"start":        {count("two answers", 2)},
		"P5":           {sees("P5 dove; A: dove; Q: ")},
		"put off dove": {sees("backtrack dove; A: ; Q: dove")},
		"P7":           {sees("P7 hawk; A: hawk; Q: dove")},
		"P2":           {sees("P2 dove; A: hawk; Q: ")},
		"end":          {solutions("Two solutions", "dove", "hawk"), follows("pacifist", logic.FollowsInSome), follows("not pacifist", logic.FollowsInSome)},
	},
	"picnic": {
		"start":       {orders},
		"made cheese": {sees("P7 cheese; A: bread cheese; Q: ")},
		"solution":    {sees("P1 ; A: bread cheese cake; Q: ")},
		"end":         {solutions("the rest", "bread cheese cake", "bread cheese fruit")},
	},
	"triangle": {
		"start":        {counterargument("good", "fast", "cheap")},
		"made good":    {sees("P5 good; A: good; Q: "), counterargument("fast", "cheap")},
		"put off good": {sees("backtrack good; A: ; Q: good"), counterargument("fast"), counterargument("cheap")},
		"end":          {solutions("Three solutions", "good fast", "good cheap", "fast cheap")},
	},
	"lamp": {
		"start":          {better("switch_ok", "bulb_ok")},
		"made switch_ok": {sees("P7 switch_ok; A: switch_ok; Q: ")},
		"solution":       {sees("P1 ; A: switch_ok fuse_ok; Q: ")},
		"end":            {solutions("the fuse alone", "switch_ok fuse_ok", "switch_ok bulb_ok radio_ok")},
	},
	"bike": {
		"made luggage": {sees("P5 luggage; A: luggage; Q: "), entails("frame = steel")},
		"made light":   {sees("P7 light; A: light; Q: luggage"), entails("gears = derailleur"), entails("drive = chain")},
		"end":          {solutions("Three bicycles", "luggage clean", "luggage sporty", "light sporty")},
	},
	"queens": {
		"dropped a=1": {sees("P3 a=1; A: ; Q: "), entails("a != 1")},
		"made a=2":    {sees("P5 a=2; A: a=2; Q: "), entails("b = 4"), entails("c = 1"), entails("d = 3"), nodes("no choice", 3)},
		"put off a=2": {sees("backtrack a=2; A: ; Q: a=2"), better("a=2", "a=3"), counterargument("a=2", "b=1")},
		"end":         {solutions("Two solutions", "a=2 b=4 c=1 d=3", "b=1 a=3 c=4 d=2"), deadEnds(0)},
	},
	"drivers": {
		"start":              {better("ann_drives", "bob_sleeps"), better("bob_drives", "ann_sleeps")},
		"put off ann_drives": {sees("backtrack ann_drives; A: ; Q: ann_drives")},
		"put off bob_drives": {sees("backtrack bob_drives; A: ; Q: ann_drives bob_drives")},
		"P4":                 {sees("P4 ann_drives bob_drives"), missing("ann_sleeps", "bob_sleeps")},
	},
	"sunday": {
		"start":          {leads("Press n twice and then →", "nn→", sees("backtrack lie_in; A: ; Q: lie_in"))},
		"put off lie_in": {sees("backtrack lie_in; A: ; Q: lie_in"), counterargument("lie_in", "run"), leads("Press f", "f", sees("P6 lie_in"))},
		"put off run":    {sees("backtrack run; A: ; Q: lie_in run"), counterargument("lie_in")},
		"P6":             {sees("P6 lie_in"), without(engine.P6)},
	},
	"hike": {
		"start": {counterargument("lecture", "hike"), counterargument("concert", "hike")},
		"P8":    {sees("P8 concert; A: ; Q: lecture concert")},
		"end":   {without(engine.P8), solutions("hike", "lecture concert", "hike")},
	},
	"road-trip": {
		"start":              {deadEnds(1), leads("Press f", "f", sees("P9 ann_drives bob_drives"))},
		"put off bob_drives": {sees("backtrack bob_drives; A: ; Q: ann_drives bob_drives"), counterargument("ann_drives", "ann_sleeps"), counterargument("bob_drives", "bob_sleeps")},
		"P9":                 {sees("P9 ann_drives bob_drives"), without(engine.P9)},
	},
	"night-watch": {
		"start":               {counterargument("ann_watches", "ann_sleeps"), counterargument("bob_watches", "bob_sleeps")},
		"P10":                 {sees("P10 ann_watches; A: ann_watches; Q: ")},
		"put off ann_watches": {sees("backtrack bob_watches; A: bob_watches; Q: ann_watches")},
		"end":                 {count("Three solutions", 3), deadEnds(0), without(engine.P10)},
	},
	"night-reader": {
		"start": {leads("Press n four times, then step", "nnnn→→", sees("P11 ann_sleeps"))},
		"P11":   {sees("P11 ann_sleeps; A: ; Q: ann_watches bob_watches ann_sleeps")},
		"end":   {without(engine.P11), fired(engine.P8, 0)},
	},
	"misprint": {
		"put off cinema": {sees("backtrack cinema; A: ; Q: cinema"), better("dinner", "dancing"), counterargument("cinema", "dancing")},
		"solution 2":     {sees("P1 ; A: dinner dancing; Q: ")},
		"end":            {fired(engine.P11, 0)},
	},
	"workshop": {
		"P5":       {sees("P5 stool.1@0")},
		"solution": {sees("P1 "), makespan("makespan, %d")},
		"end":      {makespan("%d is optimal"), status(solver.Optimal)},
	},
	"repair-loop": {
		"put off a@0": {sees("backtrack a@0; A: ; Q: a@0")},
		"dropped a@0": {sees("P2 a@0…10; A: b@5; Q: ")},
		"end":         {sees("P4 a@0 b@5"), count("Four schedules", 4)},
	},
	"postpone": {
		"start": {fired(engine.P7, 0)},
		"P5 3":  {sees("P5 pie.2@1")},
		"P4":    {sees("P4 pie.2@1")},
		"end":   {count("two schedules", 2), nodesUnder("pbs1", "%d nodes"), nodesUnder("pbs2", "it needs %d")},
	},
	"due-date": {
		"bound": {sees("bound report@0…1; A: ; Q: report@0…1")},
		"P2":    {sees("P2 report@0…1; A: letter@1; Q: ")},
		"end":   {makespan("result, %d"), status(solver.Optimal)},
	},
	"garden": {
		"start":      {counterargument("fence@0", "dig", "prune")},
		"P3 2":       {sees("P3 dig@1… fence@0; A: prune@0 dig@0")},
		"solution":   {sees("P1 "), makespan("of %d")},
		"solution 2": {sees("P1 ; A: prune@0 fence@0 dig@1"), makespan("at %d")},
	},
	"two-ovens": {
		"start":          {better("bread/new@0", "bread/old@0")},
		"made bread/old": {sees("P5 bread/old@0; A: buns/new@0 bread/old@0")},
		"end":            {makespan("%d is optimal"), status(solver.Optimal)},
	},
	"two-printers": {
		"start":    {optimum("ends at %d")},
		"solution": {sees("P1 "), makespan("ends at %d")},
		"end":      {makespan("%d is only feasible"), status(solver.Feasible), optimum("gives %d")},
	},
	"two-lathes": {
		"start":    {optimum("optimum is %d")},
		"solution": {sees("P1 "), better("knob/slow@0", "knob/fast@3")},
		"end":      {makespan("ends at %d"), status(solver.Feasible)},
	},
	"fuse": {
		"P7":  {sees("P7 kettle; A: kettle; Q: ")},
		"end": {solutions("Two solutions", "kettle toaster", "kettle heater"), missing("toaster", "heater"), status(solver.Incomplete)},
	},
	"factory": {
		"start":    {leads("n for the next schedule", "n", sees("P1 ")), leads("r to run to the optimum", "r", status(solver.Optimal))},
		"solution": {sees("P1 ")},
		"end":      {makespan("%d is optimal"), status(solver.Optimal)},
	},
}
