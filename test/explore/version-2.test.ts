// This file stands for every version 2 trace that users have. Never record it again: make it play.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ownFiles, patchFiles } from '../../core/library/generated/own-files';
import { readTrace } from '../../host/trace-file';
import { otherVersions } from './other-versions';
import { play, root } from './support';

const fixture = (name) => join(root, 'test/explore/version-2', name);
const trace = readTrace(fixture('depot.rgotrace'));

test('a module of two packages still prints what it did, and ends in its panic', () => {
  const others = Object.values(otherVersions).map((run) => run(trace, (program) => play(trace, program)));
  for (const { output, failure, warning } of [play(trace), ...others]) {
    expect({ output, failure, warning }).toMatchObject({
      output: readFileSync(fixture('depot.txt'), 'utf8'),
      failure: { kind: 'panic', file: '/home/user/depot/main.go', line: 15 },
      warning: undefined,
    });
  }
});

test('the running hash says where a replay first differs', () => {
  const changed = structuredClone(trace);
  const { files } = changed.program.sources.packages['example.com/depot'];
  const workers = files.find(({ name }) => name.endsWith('workers.go'));
  workers.text = workers.text.replace('"north": 3', '"North": 3');
  expect(play(changed).warning).toMatch(
    /prints something else; it first differs just before goroutine 1 reaches \/home\/user\/depot\/main.go:11$/,
  );
});

// A trace holds a standard package only if the program reached it, through imports, when the trace was made. So a new
// import in revGo's own Go may name a package that an old trace lacks. Add one to the list only if the package that imports
// it always reached it before, or if no code that an old trace can run uses it.
test("revGo's own packages and patches import nothing that an earlier trace may lack", () => {
  const allowed = JSON.parse(readFileSync(fixture('imports.json'), 'utf8'));
  const added = [...Object.entries(ownFiles), ...Object.entries(patchFiles)].flatMap(([path, files]) =>
    files
      .flatMap(({ imports }) => imports)
      .filter((imported) => imported !== 'unsafe' && !allowed[path]?.includes(imported))
      .map((imported) => `${path} imports ${imported}`),
  );
  expect(added).toEqual([]);
});
