// All that a run took from its process, as plain data.
import { diskOf, type Disk, type DiskRecord, type Process } from '../../machine/process';

export interface ProcessRecord {
  args: readonly string[];
  env: readonly string[];
  directory: string;
  /** Standard input, in the pieces in which it arrived. */
  input: readonly string[];
  disk?: DiskRecord;
}

type KeptInput = NonNullable<Process['readInput']> & { pieces: readonly string[] };
type KeptDisk = Disk & { record(): DiskRecord };

/** A process's input that keeps what it has given, for a trace. `more` gives the next piece, or none at the end. */
export function keptInput(arrived: readonly string[], more: () => string = () => ''): KeptInput {
  const pieces = [...arrived];
  let hasEnded = false;
  // Input is mostly read in order, so the search starts from the piece that was last read.
  let index = 0;
  let start = 0;
  const read = (offset: number): string => {
    if (offset < start) index = start = 0;
    for (; ; index++) {
      if (index === pieces.length) {
        const piece = hasEnded ? '' : more();
        hasEnded = piece === '';
        if (hasEnded) return '';
        pieces.push(piece);
      }
      if (offset < start + pieces[index].length) return pieces[index].slice(offset - start);
      start += pieces[index].length;
    }
  };
  return Object.assign(read, { pieces });
}

export function recordOf({ args, env, directory, readInput, disk }: Process): ProcessRecord {
  const input = [...((readInput as Partial<KeptInput> | undefined)?.pieces ?? [])];
  const record = (disk as Partial<KeptDisk> | undefined)?.record?.();
  return { args, env, directory, input, ...(record && { disk: record }) };
}

/** A run that goes on from the trace, and is saved again, keeps the same record. */
export function processOf({ args, env, directory, input, disk: record }: ProcessRecord): Process {
  const disk: KeptDisk | undefined = record && Object.assign(diskOf(record), { record: () => record });
  return { args, env, directory, readInput: keptInput(input), disk };
}
