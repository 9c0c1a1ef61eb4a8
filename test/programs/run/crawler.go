package main

import (
	"fmt"
	"sort"
	"sync"
)

type Site interface {
	Links(page string) ([]string, error)
}

type memorySite map[string][]string

func (s memorySite) Links(page string) ([]string, error) {
	if links, ok := s[page]; ok {
		return links, nil
	}
	return nil, fmt.Errorf("no page %q", page)
}

type crawler struct {
	Site
	sync.WaitGroup
	slots chan struct{}

	mu     sync.Mutex
	status map[string]error
}

func (c *crawler) visit(page string) {
	defer c.Done()
	c.mu.Lock()
	_, seen := c.status[page]
	if !seen {
		c.status[page] = nil
	}
	c.mu.Unlock()
	if seen {
		return
	}

	c.slots <- struct{}{}
	links, err := c.Links(page)
	<-c.slots
	if err != nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.status[page] = err
		return
	}
	c.Add(len(links))
	for _, link := range links {
		go c.visit(link)
	}
}

func main() {
	c := crawler{
		Site: memorySite{
			"/":       {"/about", "/shop"},
			"/about":  {"/", "/jobs"},
			"/shop":   {"/shop/1", "/shop/2", "/"},
			"/shop/1": {"/shop"},
			"/hidden": nil,
		},
		slots:  make(chan struct{}, 2),
		status: map[string]error{},
	}
	c.Add(1)
	go c.visit("/")
	c.Wait()
	var pages []string
	for page := range c.status {
		pages = append(pages, page)
	}
	sort.Strings(pages)
	for _, page := range pages {
		fmt.Printf("%-8s %v\n", page, c.status[page])
	}
}
