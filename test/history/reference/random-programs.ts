import { NIL, type CoreProgram, type Expression, type Guarded, type Term } from './terms';

/** The names in scope: integers, channels of integers, and channels of those. */
interface Scope {
  numbers: string[];
  channels: string[];
  carriers: string[];
}

const name = (text: string): Expression => ({ is: 'name', name: text });
const number = (value: number): Expression => ({ is: 'number', value });

/** A well-typed program in which several processes share few channels. `below(n)` draws from 0 up to n. */
export function randomCoreProgram(below: (bound: number) => number): CoreProgram {
  let count = 0;
  const pick = (names: string[]) => name(names[below(names.length)]);
  const integer = ({ numbers }: Scope): Expression =>
    numbers.length > 0 && below(2) === 0
      ? { is: 'binary', operator: '+', left: pick(numbers), right: number(++count) }
      : number(++count);

  const guarded = (scope: Scope, rest: (scope: Scope) => Term): Guarded => {
    const kind = below(scope.carriers.length > 0 ? 14 : 11);
    const bound = `x${++count}`;
    if (kind === 0) return { prefix: { is: 'tau' }, then: rest(scope) };
    const carries = kind > 10;
    const channel = pick(carries ? scope.carriers : scope.channels);
    if (carries ? kind < 13 : kind < 7) {
      const value = carries ? pick(scope.channels) : integer(scope);
      return { prefix: { is: 'send', channel, value }, then: rest(scope) };
    }
    const sort = carries ? 'channels' : 'numbers';
    const then = rest({ ...scope, [sort]: [...scope[sort], bound] });
    return { prefix: { is: 'receive', channel, name: bound }, then };
  };

  const process = (scope: Scope, size: number): Term => {
    if (size <= 0) return NIL;
    const rest = (inner: Scope) => process(inner, size - 1);
    const form = below(20);
    if (form < 3) return { is: 'choice', branches: [guarded(scope, rest), guarded(scope, rest)] };
    if (form === 3) {
      const condition: Expression = {
        is: 'binary',
        operator: '<',
        left: integer(scope),
        right: integer(scope),
      };
      return { is: 'if', condition, yes: rest(scope), no: rest(scope) };
    }
    if (form === 4)
      return { is: 'invoke', name: 'Loop', values: [number(1 + below(2)), pick(scope.channels)] };
    if (form === 5) {
      const made = `c${++count}`;
      const inner = { ...scope, channels: [...scope.channels, made] };
      return { is: 'newchan', names: [made], type: 'int', processes: [rest(inner), rest(inner)] };
    }
    return { is: 'choice', branches: [guarded(scope, rest)] };
  };

  // Processes that only send and others that receive once, whose messages are independent and cross.
  const crossing = (): Term[] => {
    const [c, d] = [name('c'), name('d')];
    const then = (prefix: Guarded['prefix'], rest = NIL): Term => ({
      is: 'choice',
      branches: [{ prefix, then: rest }],
    });
    const send = (channel: Expression, rest = NIL) =>
      then({ is: 'send', channel, value: number(++count) }, rest);
    const senders = [send(c, send(d)), send(d, send(c))];
    const receivers = [c, c, d, d]
      .slice(below(2))
      .map((channel) => then({ is: 'receive', channel, name: 'x' }));
    return [...senders, ...receivers];
  };

  const again: Term = {
    is: 'invoke',
    name: 'Loop',
    values: [{ is: 'binary', operator: '-', left: name('n'), right: number(1) }, name('w')],
  };
  const turn: Guarded['prefix'] =
    below(2) === 0
      ? { is: 'send', channel: name('w'), value: name('n') }
      : { is: 'receive', channel: name('w'), name: 'v' };
  const body: Term = {
    is: 'if',
    condition: { is: 'binary', operator: '==', left: name('n'), right: number(0) },
    yes: {
      is: 'choice',
      branches: [{ prefix: { is: 'send', channel: name('w'), value: number(0) }, then: NIL }],
    },
    no: { is: 'choice', branches: [{ prefix: turn, then: again }] },
  };

  const crosses = below(3) === 0;
  const scope = {
    numbers: [],
    channels: crosses || below(3) ? ['c', 'd'] : ['c'],
    carriers: below(3) ? [] : ['e'],
  };
  const others = Array.from({ length: crosses ? 1 : 4 + below(3) }, () => process(scope, 1 + below(4)));
  const processes = crosses ? [...crossing(), ...others] : others;
  const inner: Term = { is: 'newchan', names: scope.channels, type: 'int', processes };
  return {
    definitions: { Loop: { parameters: ['n', 'w'], body } },
    main:
      scope.carriers.length > 0
        ? { is: 'newchan', names: ['e'], type: 'chan int', processes: [inner] }
        : inner,
  };
}
