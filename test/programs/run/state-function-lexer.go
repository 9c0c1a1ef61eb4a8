package main

import (
	"fmt"
	"strconv"
	"strings"
)

type kind uint8

const (
	end kind = iota
	number
	operator
	invalid
)

var kindNames = [...]string{end: "end", number: "number", operator: "operator", invalid: "invalid"}

func (k kind) String() string { return kindNames[k] }

type token struct {
	Kind kind
	Text string
}

type scanner struct {
	rest string
	out  chan token
}

type state func(*scanner) state

func (s *scanner) emit(k kind, n int) {
	s.out <- token{k, s.rest[:n]}
	s.rest = s.rest[n:]
}

func between(s *scanner) state {
	s.rest = strings.TrimLeft(s.rest, " \t")
	if s.rest == "" {
		return nil
	}
	switch c := s.rest[0]; {
	case '0' <= c && c <= '9':
		return digits
	case strings.IndexByte("+-*", c) >= 0:
		s.emit(operator, 1)
		return between
	}
	s.emit(invalid, len(s.rest))
	return nil
}

func digits(s *scanner) state {
	n := 0
	for n < len(s.rest) && s.rest[n]-'0' < 10 {
		n++
	}
	s.emit(number, n)
	return between
}

var operations = map[string]func(a, b int) int{
	"+": func(a, b int) int { return a + b },
	"-": func(a, b int) int { return a - b },
	"*": func(a, b int) int { return a * b },
}

func evaluate(text string) (int, error) {
	s := &scanner{text, make(chan token)}
	go func() {
		for next := state(between); next != nil; {
			next = next(s)
		}
		close(s.out)
	}()
	var stack []int
	for {
		switch t := <-s.out; t.Kind {
		case number:
			n, _ := strconv.Atoi(t.Text)
			stack = append(stack, n)
		case operator:
			top := len(stack) - 1
			stack = append(stack[:top-1], operations[t.Text](stack[top-1], stack[top]))
		case end:
			return stack[0], nil
		default:
			return 0, fmt.Errorf("unexpected %+v", t)
		}
	}
}

func main() {
	fmt.Println(evaluate("12 30 + 7 2 - *"))
	fmt.Println(evaluate("4294967296 4294967297 *"))
	fmt.Println(evaluate("1 2 ÷"))
}
