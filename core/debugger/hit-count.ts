import { IntColumn } from '../machine/column';
import { refusals } from './refusals';

const tests: Record<string, (hit: number, given: number) => boolean> = {
  '==': (hit, given) => hit === given,
  '!=': (hit, given) => hit !== given,
  '>': (hit, given) => hit > given,
  '>=': (hit, given) => hit >= given,
  '<': (hit, given) => hit < given,
  '<=': (hit, given) => hit <= given,
  '%': (hit, given) => hit % given === 0,
};

/** Numbers a breakpoint's hits from the start of the recording, so a count means the same pass in both directions. */
export class HitCount {
  /** Whether it has every hit up to the tip. */
  complete = false;
  private positions = new IntColumn();
  private goroutines = new IntColumn();
  private readonly test: (hit: number) => boolean;

  constructor(condition: string) {
    const match = /^\s*(==?|!=|[<>]=?|%)?\s*(\d+)\s*$/.exec(condition);
    if (!match)
      throw refusals.cannotEvaluate('a hit count is a number, alone or after ==, !=, >, >=, <, <= or %');
    const test = tests[match[1] === '=' ? '==' : (match[1] ?? '==')];
    const given = Number(match[2]);
    this.test = (hit) => test(hit, given);
  }

  /** In recorded order. The position is that of the action which brought the goroutine to the breakpoint. */
  add(position: number, goroutine: number): void {
    this.positions.push(position);
    this.goroutines.push(goroutine);
  }

  /** Whether that was a hit, and one of those asked for. */
  wants(position: number, goroutine: number): boolean {
    const { positions, goroutines } = this;
    for (
      let at = positions.lowerBound(position);
      at < positions.length && positions.get(at) === position;
      at++
    ) {
      if (goroutines.get(at) === goroutine) return this.complete && this.test(at + 1);
    }
    return false;
  }

  reset(): void {
    this.complete = false;
    this.positions = new IntColumn();
    this.goroutines = new IntColumn();
  }
}
