package main

import (
	"errors"
	"fmt"
	"sync"
)

// ErrClosed is returned by Submit once Shutdown has been called.
var ErrClosed = errors.New("pool: closed")

// Future holds the outcome of a task.
type Future struct {
	done  chan struct{}
	value interface{}
	err   error
}

// Get blocks until the task has run.
func (f *Future) Get() (interface{}, error) {
	<-f.done
	return f.value, f.err
}

// Pool runs tasks on a fixed number of goroutines.
type Pool struct {
	mu     sync.RWMutex
	closed bool
	tasks  chan func()
	wg     sync.WaitGroup
}

type config struct{ workers, backlog int }

// Option configures a Pool.
type Option func(*config)

func WithWorkers(n int) Option { return func(c *config) { c.workers = n } }
func WithBacklog(n int) Option { return func(c *config) { c.backlog = n } }

func New(options ...Option) *Pool {
	cfg := config{workers: 1}
	for _, option := range options {
		option(&cfg)
	}
	p := &Pool{tasks: make(chan func(), cfg.backlog)}
	p.wg.Add(cfg.workers)
	for i := 0; i < cfg.workers; i++ {
		go p.loop()
	}
	return p
}

func (p *Pool) loop() {
	defer p.wg.Done()
	for task := range p.tasks {
		task()
	}
}

func (p *Pool) Submit(task func() (any, error)) (*Future, error) {
	p.mu.RLock()
	defer p.mu.RUnlock()
	if p.closed {
		return nil, ErrClosed
	}
	f := &Future{done: make(chan struct{})}
	p.tasks <- func() {
		defer close(f.done)
		defer func() {
			if r := recover(); r != nil {
				f.err = fmt.Errorf("task panicked: %v", r)
			}
		}()
		f.value, f.err = task()
	}
	return f, nil
}

func (p *Pool) Shutdown() {
	p.mu.Lock()
	if !p.closed {
		p.closed = true
		close(p.tasks)
	}
	p.mu.Unlock()
	p.wg.Wait()
}

func main() {
	pool := New(WithWorkers(3), WithBacklog(2))
	var futures []*Future
	for i := -2; i <= 3; i++ {
		i := i
		f, _ := pool.Submit(func() (any, error) {
			if i == 3 {
				return nil, errors.New("too large")
			}
			return 12 / i, nil
		})
		futures = append(futures, f)
	}
	for _, f := range futures {
		fmt.Println(f.Get())
	}
	pool.Shutdown()
	pool.Shutdown()
	f, err := pool.Submit(nil)
	fmt.Println(f == nil, err, err == ErrClosed)
}
