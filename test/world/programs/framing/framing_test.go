package framing

import (
	"net"
	"testing"
)

func TestOneReadIsOneMessage(t *testing.T) {
	listener, _ := net.Listen("tcp", "127.0.0.1:0")
	defer listener.Close()
	go func() {
		client, _ := net.Dial("tcp", listener.Addr().String())
		client.Write([]byte("a whole message"))
	}()
	server, _ := listener.Accept()
	buffer := make([]byte, 100)
	if count, _ := server.Read(buffer); count != len("a whole message") {
		t.Errorf("got %q", buffer[:count])
	}
}
