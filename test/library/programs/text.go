// Packages strings, bytes, unicode, utf8 and io.
package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"
)

func show(values ...any) { fmt.Printf("%#v\n", values) }

func main() {
	texts := []string{"", "a", "a,b,,c,", " the\tquick\u00a0fox_1 à l'eau\n", "aaaa", "héé世界é", "\xffa\xc3", "Straße ΑΣ"}
	for _, s := range texts {
		show(strings.ToUpper(s), strings.ToLower(s), strings.Title(s), strings.TrimSpace(s), strings.Fields(s), strings.Repeat(s, 2))
		show(strings.FieldsFunc(s, unicode.IsPunct), strings.TrimFunc(s, unicode.IsLetter), strings.Map(unicode.ToUpper, s))
		show(strings.IndexFunc(s, unicode.IsSpace), strings.LastIndexFunc(s, unicode.IsLetter), strings.IndexRune(s, 'é'))
		show(utf8.RuneCountInString(s), utf8.ValidString(s), bytes.Fields([]byte(s)), string(bytes.TrimSpace([]byte(s))))
		show(utf8.DecodeRune([]byte(s)))
		show(utf8.DecodeLastRuneInString(s))
		show(strings.NewReplacer("a", "1", "aa", "2", "é", "", ",", ";;").Replace(s), strings.NewReplacer("", "-", "a", "A").Replace(s))
		for _, t := range []string{"", ",", "aa", "é", "界a", "A"} {
			if t == "" && !utf8.ValidString(s) {
				// Releases of Go differ on how stray bytes are split.
				continue
			}
			show(strings.Split(s, t), strings.SplitAfter(s, t), strings.Count(s, t), strings.Index(s, t), strings.LastIndex(s, t))
			show(strings.IndexAny(s, t), strings.LastIndexAny(s, t), strings.Trim(s, t), strings.TrimPrefix(s, t), strings.TrimSuffix(s, t))
			show(strings.EqualFold(s, t), strings.Compare(s, t), strings.Contains(s, t), bytes.Split([]byte(s), []byte(t)))
			show(strings.Cut(s, t))
			for n := -1; n < 4; n++ {
				show(strings.SplitN(s, t, n), strings.SplitAfterN(s, t, n), strings.Replace(s, t, "$&", n))
			}
		}
	}
	for _, r := range []rune{-1, 0, '\n', ' ', '1', 'a', 'Z', '+', '!', 0x85, 0xa0, 0xad, 'ß', 'İ', 'ǅ', 0x301, '٣', '½', '世', 0xd800, 0x1f600, 0x110000} {
		fmt.Println(r, unicode.IsLetter(r), unicode.IsUpper(r), unicode.IsLower(r), unicode.IsDigit(r), unicode.IsNumber(r),
			unicode.IsSpace(r), unicode.IsPunct(r), unicode.IsSymbol(r), unicode.IsMark(r), unicode.IsControl(r), unicode.IsPrint(r),
			unicode.IsGraphic(r), unicode.ToUpper(r), unicode.ToLower(r), utf8.RuneLen(r), utf8.AppendRune(nil, r))
	}

	var builder strings.Builder
	builder.WriteByte(0xc3)
	builder.WriteByte(0xa9)
	builder.WriteRune('世')
	fmt.Fprintf(&builder, "%d", 12)
	fmt.Println(builder.String(), builder.Len(), &builder)
	func() {
		defer func() { fmt.Println(recover()) }()
		copied := builder
		copied.WriteString("x")
	}()

	buffer := bytes.NewBufferString("one\ntwo é")
	show(buffer.ReadString('\n'))
	show(string(buffer.Next(3)), buffer.Len())
	fmt.Println(buffer.ReadByte())
	fmt.Println(buffer.ReadRune())
	fmt.Println(buffer.ReadString('\n'))
	fmt.Println(io.Copy(io.MultiWriter(buffer, os.Stdout, io.Discard), io.LimitReader(strings.NewReader("abcdef"), 4)))
	fmt.Println(io.ReadFull(buffer, make([]byte, 9)))
	all, err := io.ReadAll(bytes.NewReader(bytes.Repeat([]byte("xy"), 600)))
	fmt.Println(len(all), err)

	reader, writer := io.Pipe()
	go func() {
		fmt.Fprint(writer, "through ")
		io.Copy(writer, bytes.NewBufferString("a pipe"))
		writer.Close()
	}()
	fmt.Println(reader.Read(make([]byte, 3)))
	fmt.Println(io.Copy(buffer, reader))
	fmt.Println(writer.Write(nil))
	fmt.Println(buffer.WriteTo(os.Stdout))
	reader, writer = io.Pipe()
	go reader.CloseWithError(io.ErrShortWrite)
	fmt.Println(writer.Write([]byte("unread")))
}
