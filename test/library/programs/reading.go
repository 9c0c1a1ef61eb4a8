// Buffered streams, and values scanned from text.
package main

import (
	"bufio"
	"fmt"
	"io"
	"io/ioutil"
	"os"
	"runtime/debug"
	"strings"
)

type trickle struct{ io.Reader }

func (t trickle) Read(p []byte) (int, error) { return t.Reader.Read(p[:1]) }

type announcer struct{}

func (announcer) Write(p []byte) (int, error) {
	fmt.Printf("<%s>", p)
	return len(p), nil
}

func main() {
	for _, text := range []string{"", "\n", "one two\r\n\n  héllo\t世界 \xff\nlast", "ends\n", "\xe4\xb8"} {
		for _, split := range []bufio.SplitFunc{bufio.ScanLines, bufio.ScanWords, bufio.ScanRunes, bufio.ScanBytes} {
			for _, source := range []io.Reader{strings.NewReader(text), trickle{strings.NewReader(text)}} {
				scanner := bufio.NewScanner(source)
				for scanner.Split(split); scanner.Scan(); {
					fmt.Printf("%q ", scanner.Text())
				}
				fmt.Println(scanner.Err())
			}
		}
		reader := bufio.NewReader(trickle{strings.NewReader(text)})
		fmt.Println(reader.ReadByte())
		fmt.Println(reader.ReadLine())
		fmt.Println(reader.ReadBytes('h'))
		fmt.Println(reader.ReadRune())
		line, err := reader.ReadString('\n')
		fmt.Printf("%q %v\n", line, err)
		fmt.Println(ioutil.ReadAll(reader))
	}
	short := bufio.NewScanner(strings.NewReader("abc\nabcdefghij\n"))
	short.Buffer(nil, 8)
	fmt.Println(short.Scan(), short.Scan(), short.Err())

	writer := bufio.NewWriterSize(announcer{}, 8)
	for _, text := range []string{"abc", "defgh", "i", "a text that cannot fit", "jk"} {
		fmt.Println(fmt.Fprint(writer, text))
		fmt.Println(writer.Buffered(), writer.Available())
	}
	writer.WriteByte('l')
	writer.WriteRune('é')
	fmt.Println(writer.Flush())
	bufio.NewWriter(os.Stdout).WriteString("never flushed")

	for _, text := range []string{"", "12 go 1.5 true", "-3\nx 2e3 F\n", "0x1f a .5 1 more", "7", "x", "300 a b"} {
		var number int8
		var word string
		var fraction float64
		var truth bool
		fmt.Println(fmt.Sscan(text, &number, &word, &fraction, &truth))
		fmt.Println(number, word, fraction, truth)
		fmt.Println(fmt.Sscanln(text, &number, &word, &fraction, &truth))
	}
	for _, text := range []string{"worker-12: ff done", "worker-1:a", "worker-", "work", "boss", "worker-3: 1ab x", "worker-3:  b\n"} {
		var id int
		var code uint
		var word string
		fmt.Println(fmt.Sscanf(text, "worker-%d: %2x %s", &id, &code, &word))
		fmt.Println(id, code, word)
	}

	var quoted string
	var raw []byte
	fmt.Println(fmt.Sscanf(`"a \"b" c`, "%q %s", &quoted, &raw))
	fmt.Println(quoted, raw)

	var id int
	fmt.Sscanf(string(debug.Stack()), "goroutine %d ", &id)
	fmt.Println(id)
}
