import { refusals } from '../core/debugger/refusals';

/** Numbers for things that last until the program moves. None is used twice, so a stale one is always refused. */
export class References<Item> {
  private readonly items = new Map<number, Item>();
  private last = 0;

  constructor(private readonly noun: string) {}

  add(item: Item): number {
    this.items.set(++this.last, item);
    return this.last;
  }

  get(id: number): Item {
    const item = this.items.get(id);
    if (item === undefined) throw refusals.staleReference(this.noun, id);
    return item;
  }

  clear(): void {
    this.items.clear();
  }
}
