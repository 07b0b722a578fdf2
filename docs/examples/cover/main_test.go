package main

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/checkertest"
)

func TestChecker(t *testing.T) { checkertest.Problem(t, problem, engine.CheckerFunc(check)) }
