package strings

// A Builder keeps a string, which the machine can lengthen, and give out, without copying it.
type Builder struct {
	self     *Builder
	text     string
	reserved int
}

func (b *Builder) String() string { return b.text }
func (b *Builder) Len() int       { return len(b.text) }
func (b *Builder) Cap() int       { return max(b.reserved, len(b.text)) }
func (b *Builder) Reset()         { *b = Builder{} }

func (b *Builder) Grow(n int)
func (b *Builder) Write(p []byte) (int, error)
func (b *Builder) WriteByte(c byte) error
func (b *Builder) WriteRune(r rune) (int, error)
func (b *Builder) WriteString(s string) (int, error)

// These replace Go's helpers, which use the fields of its own Builder.
func (b *Builder) copyCheck() { b.Grow(0) }
func (b *Builder) grow(n int) { b.Grow(n) }

// Go's needs a hash that revGo's bytealg has no other use for.
func LastIndex(s, substr string) int
