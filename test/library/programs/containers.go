// Lists and heaps under a fixed stream of changes, bit counts, and flags.
package main

import (
	"container/heap"
	"container/list"
	"flag"
	"fmt"
	"math/bits"
	"time"
)

var state uint64 = 7

func below(bound int) int {
	state = state*6364136223846793005 + 1442695040888963407
	return int(state>>33) % bound
}

type job struct{ priority, id int }
type jobs []job

func (j jobs) Len() int           { return len(j) }
func (j jobs) Less(a, b int) bool { return j[a].priority < j[b].priority }
func (j jobs) Swap(a, b int)      { j[a], j[b] = j[b], j[a] }
func (j *jobs) Push(x any)        { *j = append(*j, x.(job)) }

func (j *jobs) Pop() (last any) {
	last, *j = (*j)[len(*j)-1], (*j)[:len(*j)-1]
	return last
}

func show(l *list.List) {
	for e := l.Front(); e != nil; e = e.Next() {
		fmt.Print(e.Value, " ")
	}
	for e := l.Back(); e != nil; e = e.Prev() {
		fmt.Print(e.Value, ",")
	}
	fmt.Println(l.Len())
}

func main() {
	var l list.List
	made := []*list.Element{l.PushBack(-1), list.New().PushBack(-2)}
	for step := 0; step < 120; step++ {
		one, other := made[below(len(made))], made[below(len(made))]
		var added *list.Element
		[]func(){
			func() { added = l.PushBack(step) },
			func() { added = l.PushFront(step) },
			func() { added = l.InsertAfter(step, one) },
			func() { added = l.InsertBefore(step, one) },
			func() { fmt.Print(l.Remove(one), one.Next() == nil) },
			func() { l.MoveToFront(one) },
			func() { l.MoveToBack(one) },
			func() { l.MoveAfter(one, other) },
			func() { l.MoveBefore(one, other) },
		}[below(9)]()
		if added != nil {
			made = append(made, added)
		}
		show(&l)
	}
	l.PushBackList(&l)
	l.PushFrontList(&l)
	show(&l)
	show(l.Init())

	queue := jobs{{3, 0}, {1, 1}, {3, 2}, {0, 3}, {1, 4}}
	heap.Init(&queue)
	for step := 5; step < 120; step++ {
		switch at := below(len(queue)); {
		case len(queue) < 3 || below(2) == 0:
			heap.Push(&queue, job{below(5), step})
		case step%3 == 0:
			fmt.Print(heap.Pop(&queue))
		case step%3 == 1:
			fmt.Print(heap.Remove(&queue, at))
		default:
			queue[at].priority = below(5)
			heap.Fix(&queue, at)
		}
		fmt.Println(queue)
	}

	for _, x := range []uint64{0, 1, 40, 1 << 31, 1 << 63, state, 1<<64 - 1} {
		fmt.Println(bits.OnesCount64(x), bits.Len(uint(x)), bits.LeadingZeros32(uint32(x)))
		fmt.Println(bits.TrailingZeros64(x), bits.TrailingZeros8(uint8(x)), bits.OnesCount16(uint16(x)))
		fmt.Println(bits.RotateLeft64(x, 67), bits.RotateLeft32(uint32(x), -5), bits.RotateLeft8(uint8(x), 8))
	}

	var pause time.Duration
	workers := flag.Int("workers", 4, "how many")
	flag.DurationVar(&pause, "pause", time.Second, "how long")
	flag.Parse()
	fmt.Println(*workers, pause, flag.Args(), flag.NArg(), flag.Parsed())
}
