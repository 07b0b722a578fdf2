package puzzles

import (
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// readFile reads a puzzle file.
func readFile(ctx context.Context, root *yamljson.Node) (*Puzzle, error) {
	if !root.Is(yamljson.Map) {
		return nil, source.Errorf(root.Line, "a puzzle file is a map with keys such as kind and jobs")
	}
	r := &source.Fault{}
	kind := kindOf(r, root)
	checkKeys(r, root, kind)
	if r.Failed() {
		return nil, r.Err
	}
	// A fault in the settings is told after those of the problem.
	ctx, cancel := withOwnTimeLimit(ctx, readSettings(&source.Fault{}, root.Get("settings")))
	defer cancel()
	p, err := kind.read(ctx, root)
	if err != nil {
		return nil, err
	}
	if title := root.Get("title"); !title.Is(yamljson.Null) {
		p.Title = title.Name(r, "the title")
	}
	p.About = root.Get("about").Prose(r, "about")
	p.Question = root.Get("question").Prose(r, "the question")
	p.Settings = readSettings(r, root.Get("settings"))
	p.readPlanKey(r, root.Get("plan"))
	p.assumptions = readOffers(r, root.Get("whatif"))
	p.readNotes(ctx, r, root.Get("notes"))
	return p, r.Err
}

// withOwnTimeLimit applies the time limit among a file's valid settings, unless ctx has one.
func withOwnTimeLimit(ctx context.Context, own []Setting) (context.Context, context.CancelFunc) {
	var s Settings
	_ = s.Apply(own)
	if _, limited := ctx.Deadline(); limited || s.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, s.TimeLimit)
}

// kindOf reads `kind`. Where it is missing, the other keys tell.
func kindOf(r *source.Fault, root *yamljson.Node) fileKind {
	if node := root.Get("kind"); node != nil {
		if strings.EqualFold(node.Text, "exploration") {
			r.Fail(ErrExploration)
		}
		var names []Kind
		for _, k := range fileKinds {
			names = append(names, k.name)
		}
		name := yamljson.OneOf(r, node, "the kind", names...)
		return fileKinds[max(0, slices.Index(names, name))]
	}
	for _, k := range fileKinds[1:] {
		if slices.ContainsFunc(root.Fields, k.has) {
			return k
		}
	}
	return fileKinds[0]
}

func (k fileKind) has(f yamljson.Field) bool { return slices.Contains(k.keys, f.Key) }

func checkKeys(r *source.Fault, root *yamljson.Node, kind fileKind) {
	isPreference := func(key string) bool { return strings.HasPrefix(key, "prefer") }
	for _, f := range root.Fields {
		if kind.has(f) || !slices.ContainsFunc(fileKinds, func(other fileKind) bool { return other.has(f) }) {
			continue
		}
		hint := ""
		if own := slices.IndexFunc(kind.keys, isPreference); own >= 0 && isPreference(f.Key) {
			hint = "; did you mean " + source.Quote(kind.keys[own]) + "?"
		}
		r.Failf(f.Line, "a puzzle of kind %s has no %s%s", kind.name, source.Quote(f.Key), hint)
	}
	root.Map(r, "a puzzle file", slices.Concat([]string{"kind", "title", "about", "question", "settings", "plan", "whatif", "notes"}, kind.keys)...)
}

func readSettings(r *source.Fault, node *yamljson.Node) (settings []Setting) {
	for _, f := range node.Map(r, "settings") {
		s := Setting{Name: f.Key, Value: strings.Join(f.Value.Names(r, "the setting "+source.Quote(f.Key)), ",")}
		if err := new(Settings).Apply([]Setting{s}); err != nil {
			r.Failf(f.Line, "%w", err)
			return nil
		}
		settings = append(settings, s)
	}
	return settings
}

// Marshal writes a puzzle file that reads back to the same problem, with the
// same order and names, title, settings and notes. It fails if [Puzzle.Validate] does,
// and for an explicit problem.
func Marshal(p *Puzzle) ([]byte, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	root := yamljson.Block()
	root.Set("kind", yamljson.Text(string(p.Kind())))
	root.SetIfAny("title", yamljson.Text(p.Title))
	root.SetIfAny("about", yamljson.Text(p.About))
	root.SetIfAny("question", yamljson.Text(p.Question))
	settings := yamljson.Flow()
	for i, s := range p.Settings {
		// Of two values for one setting, the later is the one that counts.
		if !slices.ContainsFunc(p.Settings[i+1:], func(later Setting) bool { return later.Name == s.Name }) {
			settings.Set(s.Name, yamljson.Plain(s.Value))
		}
	}
	root.SetIfAny("settings", settings)
	if err := p.problem().Write(root); err != nil {
		return nil, err
	}
	root.SetIfAny("plan", p.writePlanKey())
	root.SetIfAny("whatif", writeOffers(p.offers()))
	root.SetIfAny("notes", writeNotes(p.Notes))
	return root.YAML()
}
