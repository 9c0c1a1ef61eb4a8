// These tests pass under Go itself too, which is how their expectations are known to be right.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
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

func want(t *testing.T, got any, wanted string) {
	t.Helper()
	if text := fmt.Sprint(got); text != wanted {
		t.Errorf("got %q, want %q", text, wanted)
	}
}

func second[T any](_ T, err error) error { return err }

func contents(path string) string { return string(must(os.ReadFile(path))) }

func TestTestdata(t *testing.T) {
	want(t, contents("testdata/note.txt"), "from the disk\n")
	want(t, must(filepath.Glob("../files/testdata/*.txt")), "[../files/testdata/note.txt]")
	want(t, filepath.Base(must(os.Getwd())), "files")
}

func TestReadAndWrite(t *testing.T) {
	t.Chdir(t.TempDir())
	file := must(os.Create("a"))
	file.WriteString("hello world")
	file.WriteAt([]byte("W"), 6)
	want(t, must(file.Seek(-5, io.SeekEnd)), "6")
	want(t, string(must(io.ReadAll(file))), "World")
	file.Truncate(5)
	file.WriteString("!")
	want(t, contents("a"), "hello\x00\x00\x00\x00\x00\x00!")
	want(t, file.SetDeadline(time.Now()), "file type does not support deadline")
	file.Close()
	want(t, file.Close(), "close a: file already closed")
	want(t, second(file.Write(nil)), "write a: file already closed")

	appending := must(os.OpenFile("a", os.O_WRONLY|os.O_APPEND|os.O_TRUNC, 0))
	defer appending.Close()
	large := strings.Repeat("0123456789", 4000)
	appending.WriteString(large)
	appending.WriteString("end")
	want(t, contents("a") == large+"end", "true")
	want(t, second(appending.Read(make([]byte, 1))), "read a: bad file descriptor")
}

func TestErrors(t *testing.T) {
	t.Chdir(t.TempDir())
	os.MkdirAll("d/e", 0o777)
	os.WriteFile("f", nil, 0o666)
	os.Symlink("loop", "loop")
	want(t, second(os.Open("none")), "open none: no such file or directory")
	want(t, second(os.Open("f/x")), "open f/x: not a directory")
	want(t, second(os.Stat("f/")), "stat f/: not a directory")
	want(t, second(os.Open("loop")), "open loop: too many levels of symbolic links")
	want(t, second(os.Create("d")), "open d: is a directory")
	want(t, second(os.ReadFile("d")), "read d: is a directory")
	want(t, second(os.ReadDir("f")), "open f: not a directory")
	want(t, second(os.OpenFile("f", os.O_CREATE|os.O_EXCL, 0)), "open f: file exists")
	want(t, second(os.Open("a\x00")), "open a\x00: invalid argument")
	want(t, os.Remove("d"), "remove d: directory not empty")
	want(t, os.Mkdir("d/", 0o777), "mkdir d/: file exists")
	want(t, os.Rename("d", "d/e/g"), "rename d d/e/g: invalid argument")
	want(t, os.Rename("d", "f"), "rename d f: not a directory")
	want(t, os.Link("d", "g"), "link d g: operation not permitted")
	want(t, errors.Is(os.Chdir("none"), fs.ErrNotExist), "true")
}

func TestTree(t *testing.T) {
	t.Chdir(t.TempDir())
	os.MkdirAll("a/b", 0o750)
	os.WriteFile("a/b/f", []byte("one"), 0o600)
	os.Symlink("a/b", "link")
	os.Link("link/f", "hard")
	os.Rename("a", "c")
	os.Chtimes("hard", time.Time{}, time.Unix(1000, 0))
	var found []string
	filepath.WalkDir(".", func(path string, entry fs.DirEntry, _ error) error {
		found = append(found, path+" "+entry.Type().String()[:1])
		return nil
	})
	want(t, found, "[. d c d c/b d c/b/f - hard - link L]")
	status := must(os.Stat("c/b/../b/f"))
	want(t, []any{status.Mode(), status.Size(), status.ModTime().Unix()}, "[-rw------- 3 1000]")
	want(t, os.SameFile(status, must(os.Stat("hard"))), "true")
	want(t, must(os.Readlink("link")), "a/b")

	root := must(os.OpenRoot("c"))
	defer root.Close()
	want(t, string(must(root.ReadFile("b/f"))), "one")
	want(t, second(root.Open("../hard")), "openat ../hard: path escapes from parent")

	open := must(os.Open("hard"))
	defer open.Close()
	want(t, errors.Join(os.RemoveAll("c"), os.Remove("hard")), "<nil>")
	want(t, string(must(io.ReadAll(open))), "one")
	want(t, len(must(os.ReadDir("."))), "1")
}

func TestPipe(t *testing.T) {
	reader, writer, _ := os.Pipe()
	reader.SetReadDeadline(time.Now().Add(time.Millisecond))
	want(t, second(reader.Read(make([]byte, 1))), "read |0: i/o timeout")
	reader.SetReadDeadline(time.Time{})
	large := bytes.Repeat([]byte("pipe"), 40_000)
	go func() {
		writer.Write(large)
		writer.Close()
	}()
	want(t, bytes.Equal(must(io.ReadAll(reader)), large), "true")

	reader, writer, _ = os.Pipe()
	time.AfterFunc(time.Millisecond, func() { reader.Close() })
	want(t, second(reader.Read(make([]byte, 1))), "read |0: file already closed")
	time.Sleep(10 * time.Millisecond)
	want(t, second(writer.WriteString("x")), "write |1: broken pipe")
}

func TestLocks(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lock")
	one, other := must(os.Create(path)), must(os.Open(path))
	defer other.Close()
	want(t, syscall.Flock(int(one.Fd()), syscall.LOCK_EX), "<nil>")
	want(t, syscall.Flock(int(other.Fd()), syscall.LOCK_SH|syscall.LOCK_NB), "resource temporarily unavailable")
	go one.Close()
	want(t, syscall.Flock(int(other.Fd()), syscall.LOCK_EX), "<nil>")
}

func TestEnvironment(t *testing.T) {
	t.Setenv("COLOUR", "a=b")
	want(t, os.ExpandEnv("$COLOUR"), "a=b")
	os.Unsetenv("COLOUR")
	want(t, fmt.Sprint(os.LookupEnv("COLOUR")), "false")
	want(t, os.Setenv("a=b", "c"), "setenv: invalid argument")
}

func TestSignals(t *testing.T) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM)
	defer signal.Stop(signals)
	must(os.FindProcess(os.Getpid())).Signal(syscall.SIGTERM)
	want(t, <-signals, "terminated")

	interrupted, stop := signal.NotifyContext(t.Context(), os.Interrupt)
	defer stop()
	syscall.Kill(syscall.Getpid(), syscall.SIGINT)
	<-interrupted.Done()
}

func TestTimeZones(t *testing.T) {
	want(t, time.Unix(1720000000, 0).In(must(time.LoadLocation("Europe/Madrid"))), "2024-07-03 11:46:40 +0200 CEST")
	want(t, second(time.LoadLocation("Europe/Atlantis")), "unknown time zone Europe/Atlantis")
}
