import { IntColumn } from '../machine/column';
import { NodeTable, NONE, type IntStack } from './node-table';

/** Why one action must come before another. */
export enum EdgeKind {
  // These follow from the lanes and the channel logs.
  Program,
  Message,
  Handover,
  Capacity,
  // These are found while recording, and stored.
  Spawn,
  Close,
  SawClosed,
  Look,
  AfterLook,
  WriteRead,
  ReadWrite,
  WriteWrite,
  Lock,
  WaitGroup,
  Bubble,
  Count,
  AfterCount,
  // An order adds these to happens-before.
  SendOrder,
  ReceiveOrder,
  Widening,
}

const BYTES_PER_EDGE = 20;

/**
 * The stored edges between goroutines, as linked lists both ways. Where many actions precede many others, a
 * junction stands between them, which keeps the edges linear. It is a node but no action.
 */
export class Edges {
  /** For each junction, one action straight before it and one straight after. */
  private readonly guards = new IntColumn();
  private readonly kinds = new IntColumn();
  private readonly outgoing = new Adjacency();
  private readonly incoming = new Adjacency();

  get bytes(): number {
    return this.kinds.length * BYTES_PER_EDGE + this.outgoing.firsts.bytes + this.incoming.firsts.bytes;
  }

  /** The caller adds its edges, among them one from `member` and one to `follower`. */
  newJunction(member: number, follower: number): number {
    this.guards.push(member);
    this.guards.push(follower);
    return NONE - this.guards.length / 2;
  }

  /** An action that takes along all the nodes after (`later`) or before a junction whenever it moves that way. */
  guardOf(junction: number, later: boolean): number {
    return this.guards.get(2 * (NONE - junction) - (later ? 2 : 1));
  }

  add(source: number, target: number, kind: EdgeKind): void {
    this.kinds.push(kind);
    this.outgoing.add(source, target);
    this.incoming.add(target, source);
  }

  /** Pushes the nodes straight after (`later`) or straight before this one. */
  neighbours(node: number, later: boolean, found: IntStack, kinds?: IntStack): void {
    const { firsts, nexts, ends } = later ? this.outgoing : this.incoming;
    for (let edge = firsts.get(node); edge !== 0; edge = nexts.get(edge - 1)) {
      found.push(ends.get(edge - 1));
      kinds?.push(this.kinds.get(edge - 1));
    }
  }
}

/** Edges count from 1 here, so that 0 ends a list. */
class Adjacency {
  readonly firsts = new NodeTable();
  readonly nexts = new IntColumn();
  readonly ends = new IntColumn();

  add(node: number, end: number): void {
    this.nexts.push(this.firsts.get(node));
    this.ends.push(end);
    this.firsts.set(node, this.ends.length);
  }
}
