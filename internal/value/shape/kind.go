package shape

// Kind is what a value is to a template, whether it came from Go or from raw JSON.
type Kind uint8

// The kinds that a value can have.
const (
	Missing Kind = iota
	Null

	Bool // the scalars, from here to Opaque
	Int
	Float
	Number // a number kept as its digits
	String
	Opaque // a channel, or a func that templates do not call

	Time
	List
	Map
	Struct
	Lookup   // a func that is asked for keys
	Iterator // a list that is yet to be read
)

// The kinds that only a type has. Loading a value turns them into the ones above.
const (
	Uint Kind = Iterator + 1 + iota
	Bytes
	Complex

	Pointer // from here on, the value is somewhere else
	Interface
	Accessor // a func that is called for its result
	Raw      // json.RawMessage
	Result   // gjson.Result
)

var kindNames = [...]string{
	Missing: "nothing", Null: "null", Bool: "a bool", Int: "a number", Float: "a number", Number: "a number",
	String: "a string", Opaque: "a func or channel", Time: "a time", List: "a list", Map: "a map",
	Struct: "a struct", Lookup: "a func", Iterator: "a list",
}

// String names the kind of a value for a message.
func (k Kind) String() string { return kindNames[k] }

// IsScalar reports whether it is a mistake to look up a key in a value of the kind.
func (k Kind) IsScalar() bool { return k >= Bool && k <= Opaque }

// IsNumber reports whether the kind is one of the three for numbers.
func (k Kind) IsNumber() bool { return k >= Int && k <= Number }

// IsIndirect reports whether a type of the kind only leads to a value.
func (k Kind) IsIndirect() bool { return k >= Pointer }

// IsDirect reports whether a type of the kind is its value, with nothing to follow, check or copy.
func (k Kind) IsDirect() bool { return k <= Uint && k != Iterator }

// Loaded returns the kind that the values of a type of kind k have.
func (k Kind) Loaded() Kind {
	switch k {
	case Uint:
		return Int
	case Bytes, Complex:
		return String
	}
	return k
}

// Kinds is a set of kinds.
type Kinds uint32

// The sets that several packages name.
const (
	Any       = ^Kinds(0)
	Printable = Any &^ (1<<Opaque | 1<<Lookup)
	Numbers   = Kinds(1<<Int | 1<<Float | 1<<Number)
)

// Set returns the set of k alone.
func (k Kind) Set() Kinds { return 1 << (k % 32) } // the remainder spares a check of the shift
