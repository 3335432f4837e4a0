package decimal

import "math/bits"

// AppendInt appends n in decimal.
func AppendInt(dst []byte, n int64) []byte {
	if n < 0 {
		return appendUint(append(dst, '-'), uint64(-n))
	}
	return appendUint(dst, uint64(n))
}

// appendUint is quicker than strconv for the few digits that most numbers have.
func appendUint(dst []byte, n uint64) []byte {
	switch u := uint32(n); {
	case n < 10:
		return append(dst, '0'+byte(u))
	case n < 100:
		return append(dst, '0'+byte(u/10), '0'+byte(u%10))
	case n >= 1000:
		dst, n = appendUint(dst, n/1000), n%1000
	}
	digits := &threeDigits[n]
	return append(dst, digits[0], digits[1], digits[2])
}

var threeDigits = func() (all [1000][3]byte) {
	for n := range all {
		all[n] = [3]byte{'0' + byte(n/100), '0' + byte(n/10%10), '0' + byte(n%10)}
	}
	return all
}()

// AppendUnits appends n with a point before its last decimals, which are at most 18.
func AppendUnits(dst []byte, n uint64, decimals int) []byte {
	if decimals == 0 {
		return appendUint(dst, n)
	}
	one := uint64(powers[decimals])
	dst = appendUint(dst, n/one)
	point := len(dst)
	dst = appendUint(dst, one+n%one) // the 1 keeps the zeros that follow it, and a place for the point
	dst[point] = '.'
	return dst
}

// digitsOf counts the digits of an n that is at most 2⁶³. Zero has none.
func digitsOf(n uint64) int {
	digits := bits.Len64(n) * 3 / 10 // or one more
	if digits < len(powers) && uint64(powers[digits]) <= n {
		digits++
	}
	return digits
}

// SizeOfUnits returns the bytes that [PutUnits] writes.
func SizeOfUnits(n uint64, decimals int, commas bool) int {
	size := max(1, digitsOf(n)-decimals)
	if commas {
		size += (size - 1) / 3
	}
	if decimals > 0 {
		size += len(".") + decimals
	}
	return size
}

// PutUnits is [AppendUnits] to the end of buf, perhaps with commas between thousands. It returns where the text starts.
func PutUnits(buf []byte, n uint64, decimals int, commas bool) (at int) {
	at = len(buf)
	if decimals > 0 {
		for range decimals {
			at--
			buf[at], n = '0'+byte(n%10), n/10
		}
		at--
		buf[at] = '.'
	}
	for ; n >= 1000; n /= 1000 {
		at -= 3
		*(*[3]byte)(buf[at:]) = threeDigits[n%1000]
		if commas {
			at--
			buf[at] = ','
		}
	}
	digits := &threeDigits[n]
	switch {
	case n < 10:
		buf[at-1] = digits[2]
		return at - 1
	case n < 100:
		buf[at-2], buf[at-1] = digits[1], digits[2]
		return at - 2
	}
	*(*[3]byte)(buf[at-3:]) = *digits
	return at - 3
}

// Append appends f with all its decimals.
func (f Fixed) Append(dst []byte) []byte {
	if f.Sign() < 0 {
		dst, f = append(dst, '-'), f.Neg()
	}
	if f.LongDigits() == 0 {
		return AppendUnits(dst, uint64(f.units), f.decimals)
	}
	digits := f.scaled(f.decimals).Append(nil, 10)
	point := len(digits) - f.decimals
	switch {
	case f.decimals == 0:
		return append(dst, digits...)
	case point > 0:
		return append(append(append(dst, digits[:point]...), '.'), digits[point:]...)
	}
	dst = append(dst, "0."...)
	for range -point {
		dst = append(dst, '0')
	}
	return append(dst, digits...)
}
