/* eslint-disable @typescript-eslint/no-unused-vars -- the parameters are for the subclasses */
import type { Channel } from '../machine/channel';
import type { Goroutine } from '../machine/goroutine';
import type { Observer } from '../machine/observer';

type Heard<Name extends Exclude<keyof Observer, 'ignoresFrames' | 'useKey' | 'clearKeys'>> = Parameters<
  Observer[Name]
>;

/** An observer that takes no notice. The search's observers extend it with what they need. */
export class Bystander implements Observer {
  onSpawn: ((child: Goroutine) => void) | undefined = undefined;

  spawn(child: Goroutine): void {
    this.onSpawn?.(child);
  }

  begin(_goroutine: Goroutine): void {}
  end(_goroutine: Goroutine): void {}
  read(..._: Heard<'read'>): void {}
  write(..._: Heard<'write'>): void {}
  synchronise(..._: Heard<'synchronise'>): void {}
  waitedFor(_goroutine: Goroutine): void {}
  countGoroutines(): void {}
  makeChannel(): void {}
  send(..._: Heard<'send'>): void {}
  receive(_channel: Channel): void {}
  close(_channel: Channel): void {}
  sawClosed(..._: Heard<'sawClosed'>): void {}
  look(): void {}
  print(..._: Heard<'print'>): void {}
}
