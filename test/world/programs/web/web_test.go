package web

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func echo(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	fmt.Fprintf(w, "%s %s", r.Proto, body)
}

func check(t *testing.T, server *httptest.Server, protocol string) {
	defer server.Close()
	for _, word := range []string{"first", "second"} {
		response, err := server.Client().Post(server.URL, "text/plain", strings.NewReader(word))
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		response.Body.Close()
		if string(body) != protocol+" "+word {
			t.Errorf("got %q", body)
		}
	}
}

func TestPlain(t *testing.T) { check(t, httptest.NewServer(http.HandlerFunc(echo)), "HTTP/1.1") }

func TestHTTP2OverTLS(t *testing.T) {
	server := httptest.NewUnstartedServer(http.HandlerFunc(echo))
	server.EnableHTTP2 = true
	server.StartTLS()
	check(t, server, "HTTP/2.0")
}
