// Describe reads the map under the one lock that it holds.
package main

import (
	"fmt"
	"sync"
)

type Registry struct {
	mu    sync.RWMutex
	ports map[string]int
}

func (r *Registry) Count() int {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return len(r.ports)
}

func (r *Registry) Describe(name string) string {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return fmt.Sprint(r.ports[name], " of ", len(r.ports))
}

func (r *Registry) Set(name string, port int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.ports[name] = port
}

func main() {
	r := &Registry{ports: map[string]int{"web": 80}}
	done := make(chan struct{})
	go func() {
		r.Set("mail", 25)
		close(done)
	}()
	fmt.Println(r.Describe("web"))
	<-done
	fmt.Println(r.Count())
}
