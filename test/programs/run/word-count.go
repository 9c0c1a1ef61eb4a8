package main

import (
	"fmt"
	"sort"
	"strings"
)

var pages = []string{
	"The tide came in, and the boats rose.",
	"The tide went out; the boats sat in the mud.",
	"Boats wait. Tide waits for nobody!",
}

type entry struct {
	word  string
	count int
}

type byCount []entry

func (b byCount) Len() int      { return len(b) }
func (b byCount) Swap(i, j int) { b[i], b[j] = b[j], b[i] }
func (b byCount) Less(i, j int) bool {
	return b[i].count > b[j].count || b[i].count == b[j].count && b[i].word < b[j].word
}

func main() {
	partial := make(chan map[string]int)
	for _, page := range pages {
		go func(text string) {
			counts := make(map[string]int)
			for _, word := range strings.Fields(text) {
				counts[strings.ToLower(strings.Trim(word, ".,;!"))]++
			}
			partial <- counts
		}(page)
	}
	total := map[string]int{}
	for range pages {
		for word, n := range <-partial {
			total[word] += n
		}
	}
	entries := make([]entry, 0, len(total))
	for word, n := range total {
		entries = append(entries, entry{word, n})
	}
	sort.Sort(byCount(entries))
	for rank, e := range entries[:6] {
		fmt.Printf("%2d. %-8s %s\n", rank+1, e.word, strings.Repeat("#", e.count))
	}
}
