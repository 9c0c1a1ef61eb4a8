// Whichever cap is the tightest must be seen coming: reaching any of them kills the process without a word.
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Of any cap. The rest is for one large allocation, the collector's own needs, and reporting. */
const USABLE_SHARE = 0.6;

/** Garbage counts as use until it is collected, so use may rise this much above the allowance before that is forced. */
const GARBAGE_FACTOR = 1.15;

interface Cap {
  bytes: number;
  used(): number;
}

/** More threads than this would leave each too little of a heap that they share. */
export const MOST_THREADS_IN_ONE_HEAP = 4;

let caps: Cap[] | undefined;
let heapSharers = 1;
let collectGarbage: (() => void) | undefined;

/** Whether live data takes up more than this share of what the process may safely use. */
export function isMemoryExhausted(share = 1): boolean {
  if (fullness() < share * GARBAGE_FACTOR) return false;
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
  }
  collectGarbage();
  return fullness() >= share;
}

/** Whether this many more bytes would leave the process within what it may safely use. */
export function hasRoomFor(bytes: number): boolean {
  return fullness(bytes) < 1;
}

/** Electron builds V8 with a memory cage, in which all the threads of a process share one heap of 4 GB. */
export function threadsShareHeap(): boolean {
  return process.versions.electron !== undefined;
}

/** Where threads share a heap, keeps this one to its part of it. */
export function shareHeapAmong(threads: number): void {
  heapSharers = threadsShareHeap() ? threads : 1;
  caps = undefined;
}

/** Threads each reserve far more address space than they use, which such a cap counts. */
export function hasAddressSpaceCap(): boolean {
  return Number.isFinite(processLimit('Max address space'));
}

function fullness(more = 0): number {
  caps ??= findCaps();
  return Math.max(...caps.map(({ bytes, used }) => (used() + more) / (bytes * USABLE_SHARE)));
}

function findCaps(): Cap[] {
  const heapAndBuffers = (): number => {
    const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
    return heap + buffers;
  };
  // Node gives 0, nothing or a huge number when no cgroup limits it.
  const resident = Math.min(process.constrainedMemory() || Infinity, totalmem());
  const found = [
    { bytes: getHeapStatistics().heap_size_limit / heapSharers, used: heapAndBuffers },
    { bytes: resident, used: process.memoryUsage.rss },
  ];
  for (const [limit, field] of [
    ['Max address space', 'VmSize'],
    ['Max data size', 'VmData'],
  ]) {
    const bytes = processLimit(limit);
    if (!Number.isFinite(bytes)) continue;
    // What Node has reserved by now is out of the program's reach.
    const reserved = processSize(field) - heapAndBuffers();
    found.push({ bytes: bytes - reserved, used: () => processSize(field) - reserved });
  }
  return found;
}

/** As set by `ulimit`, in bytes. Only Linux tells. */
function processLimit(name: string): number {
  return Number(new RegExp(`^${name} +(\\d+)`, 'm').exec(ownProcessFile('limits'))?.[1] ?? Infinity);
}

function processSize(field: string): number {
  return 1024 * Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(ownProcessFile('status'))?.[1] ?? 0);
}

function ownProcessFile(name: string): string {
  try {
    return readFileSync(`/proc/self/${name}`, 'latin1');
  } catch {
    return '';
  }
}
