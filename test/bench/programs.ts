// The measured programs. Each is plain Go, so that native Go and Delve can run the very same text.

/** Two messages a round trip. */
export const pingPong = (messages) => `package main

func main() {
	ping, pong := make(chan int), make(chan int)
	go func() {
		for v := range ping {
			pong <- v + 1
		}
	}()
	n := 0
	for i := 0; i < ${messages / 2}; i++ {
		ping <- n
		n = <-pong
	}
	println(n)
}
`;

export const fanIn = (messages) => `package main

func main() {
	c := make(chan int, 16)
	for sender := 0; sender < 4; sender++ {
		go func() {
			for i := 0; i < ${messages / 4}; i++ {
				c <- i
			}
		}()
	}
	sum := 0
	for i := 0; i < ${messages}; i++ {
		sum += <-c
	}
	println(sum)
}
`;

export const workerPool = (messages) => `package main

func main() {
	jobs, results := make(chan int, 8), make(chan int, 8)
	for worker := 0; worker < 8; worker++ {
		go func() {
			for job := range jobs {
				results <- job * 2
			}
		}()
	}
	go func() {
		for i := 0; i < ${messages / 2}; i++ {
			jobs <- i
		}
		close(jobs)
	}()
	sum := 0
	for i := 0; i < ${messages / 2}; i++ {
		sum += <-results
	}
	println(sum)
}
`;

/** Goroutines 2 and 3 pass one message; then main queues many on the same channel. */
export const independentMessages = (messages) => `package main

import "time"

func main() {
	c := make(chan int, ${messages + 1})
	go func() { c <- -1 }()
	go func() { <-c }()
	time.Sleep(time.Second)
	for i := 0; i < ${messages}; i++ {
		c <- i
	}
}
`;

export const daisyChain = (goroutines) => `package main

func pass(left, right chan int) {
	left <- 1 + <-right
}

func main() {
	leftmost := make(chan int)
	left := leftmost
	for i := 0; i < ${goroutines}; i++ {
		right := make(chan int)
		go pass(left, right)
		left = right
	}
	left <- 0
	println(<-leftmost)
}
`;

export const manyChannels = (channels) => `package main

func send(c chan int, v int) {
	c <- v
	c <- v
}

func main() {
	sum := 0
	for i := 0; i < ${channels}; i++ {
		c := make(chan int, 6)
		for sender := 0; sender < 3; sender++ {
			go send(c, sender)
		}
		for taken := 0; taken < 4; taken++ {
			sum += <-c
		}
	}
	println(sum)
}
`;

/** Five actions a round trip, then a loop to step in. */
export const stepping = (actions) =>
  pingPong(actions / 2.5).replace(
    '\tprintln(n)\n',
    `	for {
		n++ // here
		n ^= 5
		n *= 3
	}
`,
  );

export const counting = (passes) => `package main

func main() {
	sum := 0
	for i := 0; i < ${passes}; i++ {
		sum += i // here
	}
	println(sum) // end
}
`;

export const smallAndCorrect = `package main

import "sync"

func main() {
	var wg sync.WaitGroup
	var mu sync.Mutex
	results := make(chan int, 3)
	total := 0
	for i := 0; i < 3; i++ {
		wg.Add(1)
		go func(n int) {
			defer wg.Done()
			mu.Lock()
			total += n
			mu.Unlock()
			results <- n
		}(i)
	}
	wg.Wait()
	close(results)
	for n := range results {
		total -= n
	}
}
`;

export const helloWorld = `package main

import "fmt"

func main() {
	fmt.Println("hello, world")
}
`;

/** Ten lines a function. */
export const longFile = (lines) => {
  const worker = (_, n) => `func worker${n}(jobs <-chan int, results chan<- string) {
	for job := range jobs {
		if job%${n + 2} == 0 {
			results <- fmt.Sprint("worker ${n} took ", job)
		} else {
			results <- fmt.Sprintf("%d", job*${n})
		}
	}
}

`;
  return `package main\n\nimport "fmt"\n\n${Array.from({ length: lines / 10 }, worker).join('')}func main() {}\n`;
};

export const lineOf = (text, marker) =>
  text.split('\n').findIndex((line) => line.endsWith(`// ${marker}`)) + 1;

/** A test of a server, with its client. */
export const requests = (count) => `package main

import ("fmt"; "io"; "net/http"; "net/http/httptest"; "testing")

func TestRequests(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintln(w, "hello,", r.URL.Query().Get("n"))
	}))
	defer server.Close()
	for n := range ${count} {
		response, err := http.Get(fmt.Sprint(server.URL, "/?n=", n))
		if err != nil {
			t.Fatal(err)
		}
		io.Copy(io.Discard, response.Body)
		response.Body.Close()
	}
}
`;
