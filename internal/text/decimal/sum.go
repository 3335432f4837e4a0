package decimal

// Sum adds up many terms. Once the total is long, short terms wait beside it, since each change of it allocates.
// The zero Sum is 0.
type Sum struct {
	total   Fixed
	waiting []Fixed // by their decimals
}

// Add adds a term. If that took long arithmetic, it returns the digits of the total, and else 0.
func (s *Sum) Add(term Fixed) (longDigits int) {
	if canWait := s.total.long != nil && term.LongDigits() == 0; canWait {
		if s.waiting == nil {
			s.waiting = make([]Fixed, len(powers))
		}
		waiting := &s.waiting[term.decimals]
		*waiting = waiting.Add(term)
		if waiting.isSmall() {
			return 0
		}
		term, *waiting = *waiting, Fixed{}
	}
	s.total = s.total.Add(term)
	return s.total.LongDigits()
}

// Total returns the sum, with as many decimals as the term with the most.
func (s *Sum) Total() Fixed {
	total := s.total
	for _, waiting := range s.waiting {
		total = total.Add(waiting)
	}
	return total
}
