package fmt

// The machine formats plain data itself, many times faster and in one step. These say false for anything else.
func plainFormat(format string, operands []any) (text string, ok bool)
func plainOperand(operand any, verb rune, flags fmtFlags, width, precision int) (text string, ok bool)

func Sprintf(format string, a ...any) string {
	if text, ok := plainFormat(format, a); ok {
		return text
	}
	p := newPrinter()
	p.replaced_doPrintf(format, a)
	return string(p.buf)
}

func (p *pp) doPrintf(format string, a []any) {
	if text, ok := plainFormat(format, a); ok {
		p.buf = append(p.buf, text...)
	} else {
		p.replaced_doPrintf(format, a)
	}
}

func (p *pp) printArg(arg any, verb rune) {
	if text, ok := plainOperand(arg, verb, p.fmt.fmtFlags, p.fmt.wid, p.fmt.prec); ok {
		p.buf = append(p.buf, text...)
	} else {
		p.replaced_printArg(arg, verb)
	}
}
