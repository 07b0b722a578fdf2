package logic_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// pigeons returns variables, and a formula that would take years to find inconsistent.
func pigeons() (variables []logic.Variable, apart string) {
	holes := strings.Split("ABCDEFGHIJKLMNOPQRST", "")
	var differ []string
	for i := range len(holes) + 1 {
		variables = append(variables, logic.Variable{Name: fmt.Sprint("p", i), Values: holes})
		for k := range i {
			differ = append(differ, fmt.Sprintf("p%d != p%d", i, k))
		}
	}
	return variables, strings.Join(differ, " and ")
}

func soon(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

func TestHardFactsObeyTheContext(t *testing.T) {
	variables, apart := pigeons()
	p := logic.Problem{Variables: variables, Facts: []string{apart}, Decisions: atoms("a")}
	if err := p.ValidateContext(soon(t)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestAHardTestObeysTheContextAndLeavesNoTrace(t *testing.T) {
	variables, apart := pigeons()
	space := newSpace(t, &logic.Problem{Variables: variables, Decisions: []logic.Decision{{Name: "apart", Formula: apart}}})
	search := engine.New(space, engine.Options{Rules: engine.Full})
	d := space.Decisions()[0]
	for range 2 {
		_, errStep := search.Step(soon(t))
		errWhy := engine.Within(soon(t), space, func() { t.Error(space.Why(d)) })
		_, errCheck := space.Exact().Check(soon(t), engine.Question{Decision: d})
		for _, err := range []error{errStep, errWhy, errCheck} {
			if !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestAHardSearchBlocksNoOther(t *testing.T) {
	variables, apart := pigeons()
	hard := newSpace(t, &logic.Problem{Variables: variables, Decisions: []logic.Decision{{Name: "apart", Formula: apart}}})
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- engine.New(hard, engine.Options{}).Run(ctx, nil) }()
	for range 3 {
		if err := (&logic.Problem{Facts: []string{"p or q"}, Decisions: atoms("a")}).Validate(); err != nil {
			t.Error(err)
		}
		<-soon(t).Done()
	}
	cancel()
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
