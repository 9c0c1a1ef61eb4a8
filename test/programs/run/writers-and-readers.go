package main

import (
	"fmt"
	"io"
	"os"
	"strings"
)

type numbered struct {
	out     io.Writer
	line    int
	midLine bool
}

func (n *numbered) Write(p []byte) (int, error) {
	for i, b := range p {
		if !n.midLine {
			n.line++
			fmt.Fprintf(n.out, "%02d| ", n.line)
		}
		n.midLine = b != '\n'
		if _, err := n.out.Write(p[i : i+1]); err != nil {
			return i, err
		}
	}
	return len(p), nil
}

type chanReader struct {
	chunks <-chan string
	rest   string
}

func (r *chanReader) Read(p []byte) (int, error) {
	if r.rest == "" {
		var ok bool
		if r.rest, ok = <-r.chunks; !ok {
			return 0, io.EOF
		}
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

func main() {
	chunks := make(chan string)
	go func() {
		defer close(chunks)
		chunks <- "first li"
		chunks <- "ne\nsecond, café\n"
	}()
	var r io.Reader = &chanReader{chunks: chunks}
	w := &numbered{out: os.Stdout}
	var sizes strings.Builder
	buffer := make([]byte, 7)
	for {
		n, err := r.Read(buffer)
		if err == io.EOF {
			fmt.Fprintln(w, err, sizes.String())
			break
		}
		w.Write(buffer[:n])
		fmt.Fprint(&sizes, n, ";")
	}
	os.Stdout.WriteString("the end\n")
}
