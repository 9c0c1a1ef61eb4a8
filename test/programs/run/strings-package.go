package main

import (
	"fmt"
	"strings"
)

func main() {
	const line = "  name=Zoë; role=admin;;tags=a,b  "
	trimmed := strings.TrimSpace(line)
	fmt.Printf("%q\n", strings.Split(trimmed, ";"))
	fmt.Printf("%q %q %q %q\n", strings.SplitN(trimmed, "=", 2), strings.Split("añb", ""), strings.Split("", ","), strings.Fields(" \t\n"))
	fmt.Println(strings.Cut(trimmed, "; "))
	fmt.Println(strings.Index(line, "role"), strings.LastIndex(line, "="), strings.Index(line, "?"), strings.IndexRune(line, 'ë'), strings.IndexAny(line, ";,"))
	fmt.Println(strings.Contains(line, ""), strings.ContainsRune(line, 'ë'), strings.ContainsAny(line, "xyz"), strings.HasSuffix(trimmed, "a,b"))
	fmt.Println(strings.Count(line, ";"), strings.Count("añb", ""), strings.Count("aaaa", "aa"))
	fmt.Println(strings.ToUpper(trimmed), strings.ToLower("ÀB"), strings.EqualFold("Zoë", "ZOË"), strings.Compare("a", "b"))
	fmt.Println(strings.Replace("a.b.c", ".", "$&", 1), strings.ReplaceAll("a.b.c", ".", ""), strings.ReplaceAll("añ", "", "-"))
	fmt.Println(strings.TrimPrefix("aab", "a"), strings.TrimLeft("aab", "a"), strings.TrimSuffix("x.go", ".go"), strings.TrimRight("1.500", "0"))
	fmt.Printf("%q %q\n", strings.Join(nil, ","), strings.Join([]string{"a", "", "b"}, ", "))
	fmt.Println(strings.Map(func(r rune) rune {
		if r == ' ' {
			return -1
		}
		return r + 1
	}, "HAL 8"))
	fmt.Println(strings.FieldsFunc(trimmed, func(r rune) bool { return r == ';' || r == '=' }))

	var b strings.Builder
	b.WriteString("size")
	b.WriteByte(':')
	b.WriteRune('∞')
	fmt.Println(b.String(), b.Len())
	b.Reset()
	fmt.Println(b.Len())
}
