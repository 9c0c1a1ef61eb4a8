import { describe, expect, it } from 'vitest';
import { kindName } from '../../core/machine/action';
import { runGo } from '../support/run-go';

/** One goroutine's actions, each as `line kind`. */
function actionsOf(text, goroutine = 1) {
  const { journal } = runGo(text, { reversible: true }).machine;
  return Array.from({ length: journal.length }, (_, action) => action)
    .filter((action) => journal.goroutine(action) === goroutine)
    .map((action) => `${journal.site(action).line} ${kindName(journal.kind(action))}`)
    .join(', ');
}

describe('in Go notation', () => {
  it('a statement is one action', () => {
    const text = `import ("fmt"; "sync")
      func main() {
        c := make(chan int, 1)
        var mu sync.Mutex
        mu.Lock()
        c <- 1 + 2
        x := <-c
        fmt.Println("got", x)
        close(c)
      }`;
    expect(actionsOf(text)).toBe('3 make, 4 internal, 5 lock, 6 send, 7 receive, 8 print, 9 close, 10 exit');
  });

  it('an action holds one operation at most', () => {
    const text = `func main() {
      c := make(chan int, *); c <- 1; c <- 2
      c <- <-c + <-c
    }`;
    expect(actionsOf(text)).toBe('2 make, 2 send, 2 send, 3 receive, 3 receive, 3 send, 4 exit');
  });

  it('a call and its return each end an action', () => {
    const text = `func one() int {
      return 1
    }
    func main() {
      x := one() + 1
      _ = x
    }`;
    expect(actionsOf(text)).toBe('5 internal, 2 internal, 5 internal, 6 internal, 7 exit');
  });

  it('only a shared variable is read and written in two actions', () => {
    const text = `var shared int
    func main() {
      private := 0
      private++
      shared++
    }`;
    expect(actionsOf(text)).toBe('3 internal, 4 internal, 5 internal, 5 internal, 6 exit');
  });

  it('a select acts on the line of the case that it takes', () => {
    const text = `func main() {
      c := make(chan int, 1)
      select {
      case <-c:
      case c <- 1:
      }
    }`;
    expect(actionsOf(text)).toBe('2 make, 5 send, 7 exit');
  });

  it('a loop header is one action a pass', () => {
    const text = `func main() {
      for i := 0; i < 2; i++ {
        _ = i
      }
    }`;
    expect(actionsOf(text)).toBe('2 internal, 3 internal, 2 internal, 3 internal, 2 internal, 5 exit');
  });

  it('the action that ends the run takes no message', () => {
    const text = `func main() {
      c := make(chan int, 1); c <- 0
      _ = 1 / <-c
    }`;
    expect(actionsOf(text)).toBe('2 make, 2 send, 3 receive, 3 panic');
  });

  it('the library acts on the line that called it', () => {
    const text = `import "sync"
    func main() {
      var mu sync.Mutex
      mu.Lock()
      defer mu.Unlock()
    }`;
    expect(actionsOf(text)).toBe('3 internal, 4 lock, 5 internal, 6 unlock, 6 exit');
  });
});

describe("in core notation, an action is one of the paper's transitions", () => {
  const text = `P(c, n) =
      if n > 0 then
        tau;
        c!<6 / n>; 0
      else 0
    in newchan(c: int) { P<c, 2> || select { c?(x): 0, c?(y): 0 } || 0 }`;

  it.each([
    [1, '6 spawn'],
    [2, '6 internal, 2 internal, 3 internal, 4 send'],
    [3, '6 receive'],
    [4, ''],
  ])('goroutine %i', (goroutine, expected) => expect(actionsOf(text, goroutine)).toBe(expected));

  it('an invocation grows no stack', () => {
    const loop = 'L(n) = if n > 0 then L<n - 1> else 0\nin L<1100000>';
    expect(runGo(loop).status).toBe(0);
  });
});
