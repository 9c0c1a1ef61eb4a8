// These tests pass under Go itself too, which is how their expectations are known to be right.
package sockets

import (
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func want[T comparable](t *testing.T, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("got %v, want %v", got, wanted)
	}
}

func wantError(t *testing.T, got, wanted error) {
	t.Helper()
	if !errors.Is(got, wanted) {
		t.Errorf("got %v, want %v", got, wanted)
	}
}

func second[T any](_ T, err error) error { return err }

func connect(t *testing.T, network, address string) (client, server net.Conn) {
	listener := must(net.Listen(network, address))
	defer listener.Close()
	client = must(net.Dial(network, listener.Addr().String()))
	server = must(listener.Accept())
	t.Cleanup(func() {
		client.Close()
		server.Close()
	})
	return client, server
}

func read(from net.Conn, most int) string {
	buffer := make([]byte, most)
	return string(buffer[:must(from.Read(buffer))])
}

func settle() { time.Sleep(20 * time.Millisecond) }

func TestHalfClose(t *testing.T) {
	for _, address := range []string{"localhost:0", "127.0.0.1:0", ":0"} {
		client, server := connect(t, "tcp", address)
		want(t, client.LocalAddr().String(), server.RemoteAddr().String())
		io.WriteString(client, "ping")
		client.(*net.TCPConn).CloseWrite()
		want(t, string(must(io.ReadAll(server))), "ping")
		wantError(t, second(client.Write([]byte("x"))), syscall.EPIPE)
		io.WriteString(server, "pong")
		server.Close()
		want(t, string(must(io.ReadAll(client))), "pong")
	}
}

func TestWritesRunTogether(t *testing.T) {
	client, server := connect(t, "tcp", "127.0.0.1:0")
	io.WriteString(client, "one")
	(&net.Buffers{[]byte("t"), []byte("wo")}).WriteTo(client)
	io.WriteString(client, "three")
	settle()
	want(t, read(server, 7), "onetwot")
	want(t, read(server, 7), "hree")
}

func TestRefusals(t *testing.T) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	address := listener.Addr().String()
	wantError(t, second(net.Listen("tcp", address)), syscall.EADDRINUSE)
	unaccepted := must(net.Dial("tcp", address))
	defer unaccepted.Close()
	listener.Close()
	wantError(t, second(unaccepted.Read(make([]byte, 1))), syscall.ECONNRESET)
	wantError(t, second(listener.Accept()), net.ErrClosed)
	want(t, second(net.Dial("tcp", address)).Error(), "dial tcp "+address+": connect: connection refused")
}

func TestResets(t *testing.T) {
	client, server := connect(t, "tcp", "127.0.0.1:0")
	io.WriteString(client, "never read")
	settle()
	server.Close()
	wantError(t, second(client.Read(make([]byte, 1))), syscall.ECONNRESET)

	client, server = connect(t, "tcp", "127.0.0.1:0")
	server.(*net.TCPConn).SetLinger(0)
	server.Close()
	settle()
	wantError(t, second(client.Write([]byte("x"))), syscall.ECONNRESET)

	client, server = connect(t, "tcp", "127.0.0.1:0")
	server.Close()
	settle()
	wantError(t, second(client.Write([]byte("accepted"))), nil)
	settle()
	wantError(t, second(client.Write([]byte("refused"))), syscall.EPIPE)
}

func TestDeadlines(t *testing.T) {
	client, server := connect(t, "tcp", "127.0.0.1:0")
	start := time.Now()
	client.SetReadDeadline(start.Add(time.Hour))
	time.AfterFunc(time.Millisecond, func() { client.SetReadDeadline(start.Add(20 * time.Millisecond)) })
	wantError(t, second(client.Read(make([]byte, 1))), os.ErrDeadlineExceeded)
	want(t, time.Since(start) >= 20*time.Millisecond, true)

	client.SetWriteDeadline(time.Now().Add(50 * time.Millisecond))
	var err error
	for block := make([]byte, 1<<18); err == nil; {
		_, err = client.Write(block)
	}
	wantError(t, err, os.ErrDeadlineExceeded)

	client.SetDeadline(time.Time{})
	io.WriteString(server, "again")
	want(t, read(client, 9), "again")
	time.AfterFunc(time.Millisecond, func() { client.Close() })
	wantError(t, second(client.Read(make([]byte, 1))), net.ErrClosed)
}

func TestDatagrams(t *testing.T) {
	server := must(net.ListenPacket("udp", "127.0.0.1:0"))
	client := must(net.Dial("udp", server.LocalAddr().String()))
	defer client.Close()
	io.WriteString(client, "cut short")
	io.WriteString(client, "two")
	buffer := make([]byte, 3)
	count, from, _ := server.ReadFrom(buffer)
	want(t, string(buffer[:count])+" "+from.String(), "cut "+client.LocalAddr().String())
	server.ReadFrom(buffer)
	server.WriteTo(buffer, from)
	want(t, read(client, 9), "two")
	server.Close()
	io.WriteString(client, "lost")
	wantError(t, second(client.Read(buffer)), syscall.ECONNREFUSED)
}

func TestUnix(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s")
	client, server := connect(t, "unixpacket", path)
	io.WriteString(client, "one")
	io.WriteString(client, "two")
	want(t, read(server, 9)+","+read(server, 9), "one,two")
	wantError(t, second(net.Dial("unix", path)), syscall.ENOENT)

	client, server = connect(t, "unix", path)
	file := must(server.(*net.UnixConn).File())
	server.Close()
	copied := must(net.FileConn(file))
	file.Close()
	io.WriteString(client, "still open")
	want(t, read(copied, 20), "still open")
	copied.Close()
	wantError(t, second(client.Write([]byte("x"))), syscall.EPIPE)
}

func TestRawRead(t *testing.T) {
	client, server := connect(t, "tcp", "127.0.0.1:0")
	time.AfterFunc(time.Millisecond, func() { io.WriteString(client, "raw") })
	buffer := make([]byte, 3)
	must(server.(syscall.Conn).SyscallConn()).Read(func(fd uintptr) bool {
		_, _, err := syscall.Recvfrom(int(fd), buffer, syscall.MSG_PEEK)
		return err != syscall.EAGAIN
	})
	want(t, string(buffer)+read(server, 3), "rawraw")
}
