package puzzles

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// readFile reads a puzzle file.
func readFile(ctx context.Context, root *tree.Node) (*Puzzle, error) {
	if !root.Is(tree.Map) {
		return nil, source.Errorf(root.Line, "a puzzle file is a map with keys such as kind and jobs")
	}
	kind, err := kindOf(root)
	if err != nil {
		return nil, err
	}
	if err := checkKeys(root, kind); err != nil {
		return nil, err
	}
	settings, errSettings := readSettings(root.Get("settings"))
	ctx, cancel := withOwnTimeLimit(ctx, settings)
	defer cancel()
	p, err := kind.read(ctx, root)
	if err != nil {
		return nil, err
	}
	var errs [5]error
	if title := root.Get("title"); !title.Is(tree.Null) {
		p.Title, errs[0] = title.Name("the title")
	}
	p.About, errs[1] = root.Get("about").Prose("about")
	p.Question, errs[2] = root.Get("question").Prose("the question")
	p.Settings, errs[3] = settings, errSettings
	p.Notes, errs[4] = readNotes(ctx, root.Get("notes"), p)
	return p, cmp.Or(errs[:]...)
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
func kindOf(root *tree.Node) (fileKind, error) {
	node := root.Get("kind")
	name, err := node.Name("the kind")
	if err != nil {
		return fileKind{}, err
	}
	if strings.EqualFold(name, "exploration") {
		return fileKind{}, ErrExploration
	}
	var names []string
	for _, k := range fileKinds {
		if strings.EqualFold(name, string(k.name)) {
			return k, nil
		}
		names = append(names, string(k.name))
	}
	if node != nil {
		return fileKind{}, source.Errorf(node.Line, "unknown kind %s%s", source.Quote(name), source.Choices(name, names))
	}
	for _, k := range fileKinds[1:] {
		if slices.ContainsFunc(root.Fields, k.has) {
			return k, nil
		}
	}
	return fileKinds[0], nil
}

func (k fileKind) has(f tree.Field) bool { return slices.Contains(k.keys, f.Key) }

func checkKeys(root *tree.Node, kind fileKind) error {
	isPreference := func(key string) bool { return strings.HasPrefix(key, "prefer") }
	for _, f := range root.Fields {
		if kind.has(f) || !slices.ContainsFunc(fileKinds, func(other fileKind) bool { return other.has(f) }) {
			continue
		}
		hint := ""
		if own := slices.IndexFunc(kind.keys, isPreference); own >= 0 && isPreference(f.Key) {
			hint = "; did you mean " + source.Quote(kind.keys[own]) + "?"
		}
		return source.Errorf(f.Line, "a puzzle of kind %s has no %s%s", kind.name, source.Quote(f.Key), hint)
	}
	_, err := root.Map("a puzzle file", slices.Concat([]string{"kind", "title", "about", "question", "settings", "notes"}, kind.keys)...)
	return err
}

func readSettings(node *tree.Node) ([]Setting, error) {
	fields, err := node.Map("settings")
	if err != nil {
		return nil, err
	}
	var settings []Setting
	for _, f := range fields {
		values, err := f.Value.Names("the setting " + source.Quote(f.Key))
		if err != nil {
			return nil, err
		}
		s := Setting{Name: f.Key, Value: strings.Join(values, ",")}
		if err := new(Settings).Apply([]Setting{s}); err != nil {
			return nil, &source.Error{Line: f.Line, Err: err}
		}
		settings = append(settings, s)
	}
	return settings, nil
}

// Marshal writes a puzzle file that reads back to the same problem, with the
// same order and names, title, settings and notes. It fails if [Puzzle.Validate] does,
// and for an explicit problem.
func Marshal(p *Puzzle) ([]byte, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	root := tree.Block()
	root.Set("kind", tree.Text(string(p.Kind())))
	if p.Title != "" {
		root.Set("title", tree.Text(p.Title))
	}
	if p.About != "" {
		root.Set("about", tree.Text(p.About))
	}
	if p.Question != "" {
		root.Set("question", tree.Text(p.Question))
	}
	settings := tree.Flow()
	for i, s := range p.Settings {
		// Of two values for one setting, the later is the one that counts.
		if !slices.ContainsFunc(p.Settings[i+1:], func(later Setting) bool { return later.Name == s.Name }) {
			settings.Set(s.Name, tree.Plain(s.Value))
		}
	}
	root.SetIfAny("settings", settings)
	if err := p.problem().Write(root); err != nil {
		return nil, err
	}
	root.SetIfAny("notes", writeNotes(p.Notes))
	return root.YAML()
}
