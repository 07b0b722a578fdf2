package engine

const chunkSize = 1 << 12

// chunks is a slice that grows without copying, so that a large tree neither
// pauses the search nor holds spare capacity.
type chunks[T any] struct {
	all [][]T
	len int
}

// at returns a pointer that is valid until the next push.
func (c *chunks[T]) at(i int) *T { return &c.all[uint(i)/chunkSize][uint(i)%chunkSize] }

func (c *chunks[T]) push(v T) {
	i := c.len / chunkSize
	if i == len(c.all) {
		// The first chunk grows by append, to keep small searches small.
		c.all = append(c.all, make([]T, 0, min(i, 1)*chunkSize))
	}
	c.all[i] = append(c.all[i][:c.len%chunkSize], v)
	c.len++
}

func (c *chunks[T]) truncate(n int) { c.len = n }
