package logic

import (
	"cmp"
	"fmt"
)

// Two values are twins if no formula names either, and the same variables have both. Swapping
// them turns a model into a model, so most of a large domain needs no search of its own.
type twins struct {
	first map[int]int // by the literal of a value, that of its first twin
	// spare are the literals that may be taken as false. Some variables need no more twins
	// than there are of them, and two show that none is entailed.
	spare []int
}

// twin returns the literal for which all answers are those of a given one.
func (c *program) twin(lit int) int { return cmp.Or(c.findTwins().first[lit], lit) }

func (c *program) findTwins() *twins {
	if c.twins != nil {
		return c.twins
	}
	var values []string
	owners := map[string][]int{}
	for i, v := range c.source.Variables {
		for _, value := range v.Values {
			if c.namedValues[value] {
				continue
			}
			if owners[value] == nil {
				values = append(values, value)
			}
			owners[value] = append(owners[value], i)
		}
	}
	c.twins = &twins{first: map[int]int{}}
	classes := map[string][]string{}
	for _, value := range values {
		key := fmt.Sprint(owners[value])
		classes[key] = append(classes[key], value)
		for _, i := range owners[value] {
			lits := c.domains[c.source.Variables[i].Name].lits
			c.twins.first[lits[value]] = lits[classes[key][0]]
			if len(classes[key]) > max(len(owners[value]), 2) {
				c.twins.spare = append(c.twins.spare, lits[value])
			}
		}
	}
	return c.twins
}
