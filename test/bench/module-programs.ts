export const testifyModule = {
  'go.mod': 'module example.com/counter\n\ngo 1.26\n\nrequire github.com/stretchr/testify v1.12.1\n',
  'counter.go': `package counter

import "sync"

type Counter struct {
	mu sync.Mutex
	n  int
}

func (c *Counter) Add(n int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.n += n
}

func (c *Counter) Value() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.n
}
`,
  'counter_test.go': `package counter

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCounter(t *testing.T) {
	var c Counter
	var wg sync.WaitGroup
	for i := 1; i <= 3; i++ {
		wg.Add(1)
		go func() {
			defer wg.Done()
			c.Add(i)
		}()
	}
	wg.Wait()
	require.NotZero(t, c.Value())
	assert.Equal(t, 6, c.Value())
}
`,
};

const FUNCTIONS_PER_PACKAGE = 20;

/**
 * Packages of about 200 lines, each with a test. Each imports the one before it and the one of half its number, so a
 * test needs half of the module on average, and the test at the root needs it all.
 */
export function layeredModule(count) {
  const files = { 'go.mod': 'module example.com/m\n\ngo 1.26\n' };
  for (let number = 1; number <= count; number++) {
    const below = number === 1 ? [] : [...new Set([number - 1, number >> 1])];
    const steps = Array.from(
      { length: FUNCTIONS_PER_PACKAGE },
      (_, step) => `
func (s *Store) Step${step}(key string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.counts[key]++; s.counts[key] > ${step} {
		return strings.ToUpper(key)
	}
	return key + "${number}"
}
`,
    );
    files[`p${number}/store.go`] = `package p${number}

import (
	"strings"
	"sync"
${below.map((other) => `\t"example.com/m/p${other}"`).join('\n')}
)

type Store struct {
	mu     sync.Mutex
	counts map[string]int
${below.map((other) => `\tstore${other} *p${other}.Store`).join('\n')}
}

var Default = &Store{counts: map[string]int{}}
${steps.join('')}`;
    files[`p${number}/store_test.go`] = testOf(`p${number}`, '', 'Default');
  }
  return { ...files, 'all_test.go': testOf('m', `import "example.com/m/p${count}"`, `p${count}.Default`) };
}

const testOf = (name, imports, store) => `package ${name}

import "testing"
${imports}

func TestStep(t *testing.T) {
	if got := ${store}.Step0("a"); got != "A" {
		t.Fatal(got)
	}
}
`;
