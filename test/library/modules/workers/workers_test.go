package workers

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"log/slog"
	"math/rand"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

type job struct {
	ID   int
	Tags []string
}

func work(t *testing.T, id int) {
	fmt.Println("worker", id)
	log.Printf("worker %d", id)
	text, _ := json.Marshal(job{id, []string{"a"}})
	t.Logf("worker %d: %s", id, text)
	assert.Equal(t, fmt.Sprintf(`{"ID":%d,"Tags":["a"]}`, id), string(text))
}

func inWorkers(each func(id int)) {
	var group sync.WaitGroup
	group.Add(8)
	for id := range 8 {
		go func() {
			defer group.Done()
			each(id)
		}()
	}
	group.Wait()
}

func TestFullCaches(t *testing.T) {
	work(t, -1)
	inWorkers(func(id int) { work(t, id) })
}

// The first worker fills the caches.
func TestEmptyCaches(t *testing.T) {
	inWorkers(func(id int) {
		time.Sleep(time.Duration(id) * time.Second)
		work(t, id)
	})
}

func TestOtherSharing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended, end := context.WithCancel(ctx)
	end()
	var byKey sync.Map
	logger := slog.New(slog.NewTextHandler(os.Stderr, nil))
	inWorkers(func(id int) {
		_, _ = ctx.Done(), ctx.Err()
		end()
		<-ended.Done()
		byKey.Store(id, rand.Intn(10))
		logger.Info("working", "id", id)
		fmt.Fprintln(t.Output(), t.Name(), t.Failed(), time.Now())
	})
}

var shared int

func TestRace(t *testing.T) {
	inWorkers(func(id int) {
		time.Sleep(time.Duration(id) * time.Second)
		if id == 2 {
			shared = 1 // races
		}
		work(t, id)
		if id == 5 {
			fmt.Println(shared) // races
		}
	})
}

func check(t *testing.T, ok bool) {
	t.Helper()
	t.Log("checking")
	assert.True(t, ok)
}

func TestFails(t *testing.T) {
	t.Log("first")
	t.Run("inner", func(t *testing.T) {
		fmt.Fprint(t.Output(), "half")
		check(t, true)
		t.Fatalf("two\nlines") // fails
	})
	t.Log("last")
}

func TestStuck(t *testing.T) { select {} }
