package cli

import (
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// useDecimal makes every integer flag of a command, and of those below it, read 010 as ten.
// Package pflag takes it for octal.
func useDecimal(cmd *cobra.Command) {
	wrap := func(f *pflag.Flag) {
		if strings.TrimRight(strings.TrimPrefix(f.Value.Type(), "u"), "123468") == "int" {
			f.Value = decimal{f.Value}
		}
	}
	cmd.Flags().VisitAll(wrap)
	cmd.PersistentFlags().VisitAll(wrap)
	for _, sub := range cmd.Commands() {
		useDecimal(sub)
	}
}

type decimal struct{ pflag.Value }

var leadingZeros = regexp.MustCompile(`^([+-]?)0[0_]*(\d)`)

func (d decimal) Set(text string) error {
	return d.Value.Set(leadingZeros.ReplaceAllString(text, "$1$2"))
}
