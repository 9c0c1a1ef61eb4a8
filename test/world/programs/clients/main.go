// Eight clients, each on a connection of its own, make two requests.
package main

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
)

func get(client *http.Client, url string) {
	response, err := client.Get(url)
	if err != nil {
		panic(err)
	}
	body, _ := io.ReadAll(response.Body)
	response.Body.Close()
	fmt.Println(string(body))
}

func main() {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, r.URL.Path)
	}))
	// The library fills its caches on first use, and everyone after depends on that.
	get(&http.Client{Transport: &http.Transport{}}, server.URL+"/warm")

	var clients sync.WaitGroup
	for number := range 8 {
		clients.Go(func() {
			client := &http.Client{Transport: &http.Transport{}}
			get(client, fmt.Sprint(server.URL, "/first/", number))  // first
			get(client, fmt.Sprint(server.URL, "/second/", number)) // second
		})
	}
	clients.Wait()
}
