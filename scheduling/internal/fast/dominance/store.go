package dominance

// A store is a stack of records, chained by the set of activities that they
// begin with. It keeps them in pages of plain words, which never move and give
// the garbage collector nothing to scan.
type store struct {
	pages  [][]int32
	chains map[uint64]address // by hash of the set: the newest record
	room   int                // bytes left
}

// An address is a page and an offset in it.
type address int32

const (
	nowhere  address = -1
	pageBits         = 16
	pageSize         = 1 << pageBits // words
	// chainBytes is what an entry of the map is taken to cost.
	chainBytes = 40
)

// A record is a header, a body, and its own length again, by which the last
// record of a page is found.
type record []int32

// The words of the header. Step and node take two each.
const (
	lengthWord = 0
	olderWord  = 1
	stepWord   = 2
	nodeWord   = 4
	header     = 6
)

func (r record) older() address { return address(r[olderWord]) }
func (r record) step() int      { return r.wide(stepWord) }
func (r record) node() int      { return r.wide(nodeWord) }
func (r record) body() []int32  { return r[header : len(r)-1] }
func (r record) wide(i int) int { return int(int64(r[i])<<32 | int64(uint32(r[i+1]))) }

func newStore(bytes int) store { return store{chains: map[uint64]address{}, room: bytes} }

func hash(set []int32) uint64 {
	h := uint64(0)
	for _, word := range set {
		h = (h ^ h>>29 ^ uint64(uint32(word))) * 0x9e3779b97f4a7c15
	}
	return h
}

// newest returns the head of the chain that holds the records of a set, and
// rarely those of others.
func (s *store) newest(set []int32) address {
	if at, ok := s.chains[hash(set)]; ok {
		return at
	}
	return nowhere
}

func (s *store) record(at address) record {
	words := s.pages[at>>pageBits][at&(pageSize-1):]
	return words[:words[lengthWord]]
}

func cost(length int, older address) int {
	if older == nowhere {
		return 4*length + chainBytes
	}
	return 4 * length
}

// add pushes a record, if there is room.
func (s *store) add(set, times []int32, step, node int) {
	length, older := header+len(set)+len(times)+1, s.newest(set)
	if length > pageSize/8 || cost(length, older) > s.room {
		return
	}
	s.room -= cost(length, older)
	last := len(s.pages) - 1
	switch {
	case last < 0:
		s.pages, last = append(s.pages, nil), 0 // it grows, as most searches are small
	case len(s.pages[last])+length > pageSize:
		s.pages, last = append(s.pages, make([]int32, 0, pageSize)), last+1
	}
	page := s.pages[last]
	s.chains[hash(set)] = address(last<<pageBits | len(page))
	page = append(page, int32(length), int32(older), int32(int64(step)>>32), int32(step), int32(int64(node)>>32), int32(node))
	s.pages[last] = append(append(append(page, set...), times...), int32(length))
}

// truncate pops the records of a step and all later ones.
func (s *store) truncate(step, setWords int) {
	for len(s.pages) > 0 {
		last := len(s.pages) - 1
		page := s.pages[last]
		from := len(page) - int(page[len(page)-1])
		r := record(page[from:])
		if r.step() < step {
			return
		}
		if h := hash(r.body()[:setWords]); r.older() == nowhere {
			delete(s.chains, h)
		} else {
			s.chains[h] = r.older()
		}
		s.room += cost(len(r), r.older())
		s.pages[last] = page[:from]
		if from == 0 {
			s.pages[last], s.pages = nil, s.pages[:last]
		}
	}
}
