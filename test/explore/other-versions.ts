// Stand-ins for later versions of revGo, whose compiler or library goes about the same program differently.
import { vi } from 'vitest';
import { checkPackage } from '../../core/language/checker/check';
import { parse } from '../../core/language/parser/parse';
import { SourceFile } from '../../core/language/source-file';
import { ownFiles, patchFiles } from '../../core/library/generated/own-files';
import { parsedPackages } from '../../core/library/generated/parsed-packages';
import { libraryImporter } from '../../core/library/packages';
import { Held } from '../../core/machine/program';
import { programOf } from './support';

function withInstructions(trace, change) {
  const program = programOf(trace);
  for (const routine of program.userRoutines()) routine.instructions.forEach(change);
  program.onCompiled.add((routine) => routine.instructions.forEach(change));
  return program;
}

/** Every instruction of the user's is an action, but for one that takes up a receive's outcome. */
function finerCompiler(trace, use) {
  return use(
    withInstructions(trace, (instruction, index, all) => {
      const followsReceive = all[index - 1]?.wait?.kind === 'channel';
      if (!followsReceive) instruction.yieldsTo |= Held.Anything;
    }),
  );
}

/** An action goes on through a return, and the header of a loop begins no statement. */
function coarserCompiler(trace, use) {
  return use(
    withInstructions(trace, (instruction) => {
      instruction.yieldsTo &= ~Held.Return;
      const { statement } = instruction;
      if (statement?.file.text.startsWith('for ', statement.start)) instruction.statement = undefined;
    }),
  );
}

const changedPackages = new Map();

/** Its exported functions make and use a channel of their own, and each one-shot timer starts a second. */
function busierLibrary(trace, use) {
  if (trace.program.library === 'go') return withBusierOwnFiles(() => use(programOf(trace)));
  const spy = vi.spyOn(libraryImporter, 'load').mockImplementation((path) => {
    if (!changedPackages.has(path)) {
      let text = parsedPackages[path].text;
      if (['sync', 'time', 'context'].includes(path)) text = withBusywork(text);
      const file = new SourceFile(`${path}.go`, text);
      const checked = checkPackage(path, file, parse(file).tree, libraryImporter, { library: true });
      changedPackages.set(path, checked);
    }
    return changedPackages.get(path);
  });
  try {
    return use(programOf(trace));
  } finally {
    spy.mockRestore();
  }
}

function withBusywork(text) {
  const busywork = '{ spare := make(chan int, 1); spare <- 1; <-spare }; ';
  return text
    .replace(/^func (\(\w+ \*?[A-Z]\w*\) )?[A-Z].*\{$/gm, `$& ${busywork}`)
    .replace(/^func NewTimer\(.*/m, '$& new(alarm).start(Hour, func(*alarm, int, int64, Duration) {})');
}

function withBusierOwnFiles(work) {
  const files = [ownFiles.sync, patchFiles.time, patchFiles.context, ownFiles['internal/poll']].flat();
  const texts = files.map(({ text }) => text);
  for (const file of files) file.text = withBusywork(file.text);
  try {
    return work();
  } finally {
    files.forEach((file, index) => (file.text = texts[index]));
  }
}

export const otherVersions = { finerCompiler, coarserCompiler, busierLibrary };
