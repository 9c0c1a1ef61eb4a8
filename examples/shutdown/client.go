package main

import (
	"fmt"
	"io"
	"net"
	"strings"
)

// Order reports whether the server promised to save the item.
func Order(server net.Addr, item string) bool {
	connection, err := net.Dial("tcp", server.String())
	if err != nil {
		return false
	}
	defer connection.Close()
	fmt.Fprintf(connection, "POST /%s HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n", item)
	response, _ := io.ReadAll(connection)
	return strings.HasPrefix(string(response), "HTTP/1.1 202")
}
