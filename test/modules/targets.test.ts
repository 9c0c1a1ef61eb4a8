import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runToEnd } from '../../cli/run-machine';
import { finish } from '../../core/explore/sliced';
import { Machine } from '../../core/machine/machine';
import type { GoRecipe } from '../../host/recipe';
import { loadTargets, type TargetOptions } from '../../host/targets';
import { parseArchive, withFiles } from '../support/archive';

const { files } = parseArchive(`
-- go.mod --
module example.com/m

go 1.24

require example.com/far v1.0.0

replace example.com/far => ./far
-- far/go.mod --
module example.com/far
-- far/far.go --
package far
-- main.go --
package main

import (
	_ "example.com/far"
	_ "sync"
)

func main() { help() }
-- help.go --
package main

func help() {}
-- main_test.go --
package main

import "testing"

func TestHelp(t *testing.T) { help() }
-- samples/one.go --
package main

import _ "slices"

func main() {}
-- samples/two.go --
package main

func main() {}
`);

const inModule = (use: (recipeOf: typeof recipeIn, cwd: string) => Promise<void>) =>
  withFiles(files, (cwd) => use((pattern, options) => recipeIn(pattern, { cwd, ...options }), cwd));

async function recipeIn(pattern: string, options: Partial<TargetOptions> = {}): Promise<GoRecipe> {
  return (await loadTargets([pattern], { mode: 'auto', ...options }))[0].recipe as GoRecipe;
}

test('only the main module is stepped, unless stepInto says otherwise', () =>
  inModule(async (recipeOf) => {
    const stepped = ({ sources: { packages } }: GoRecipe) =>
      Object.keys(packages).filter((path) => packages[path].stepped);
    const plain = await recipeOf('.');
    expect(stepped(plain)).toEqual(['example.com/m']);
    expect(plain.sources.packages['example.com/far']).toMatchObject({ origin: 'dependency', goVersion: 16 });
    expect(stepped(await recipeOf('.', { stepInto: ['example.com/far/...'] }))).toEqual([
      'example.com/m',
      'example.com/far',
    ]);
  }));

test('a package that revGo replaces is not read, and a standard one that is named is the user’s', () =>
  inModule(async (recipeOf) => {
    expect((await recipeOf('.')).sources.packages).not.toHaveProperty('runtime');
    const { packages } = (await recipeOf('container/ring')).sources;
    expect(packages['container/ring']).toMatchObject({ origin: 'user', stepped: true });
    expect(packages.testing).toMatchObject({ origin: 'standard', stepped: false });
  }));

test('for the debugger a file stands for its package, unless each file of its folder is a program', () =>
  inModule(async (recipeOf) => {
    const options = { widenToPackage: true };
    expect((await recipeOf('help.go', options)).sources.root).toBe('example.com/m');
    expect((await recipeOf('main_test.go', options)).tests).toEqual(['TestHelp']);
    expect((await recipeOf('samples/one.go', options)).sources.root).toBe('command-line-arguments');
    expect((await recipeOf('samples/two.go', options)).library).toBe('builtin');
  }));

test('an untrusted workspace runs single files, and says how to run more', () =>
  inModule(async (recipeOf, cwd) => {
    for (const pattern of ['.', 'main_test.go'])
      await expect(recipeOf(pattern, { trusted: false })).rejects.toThrow(
        /only in a trusted workspace\. Trust/,
      );
    expect((await recipeOf(join(cwd, 'samples/two.go'), { trusted: false })).library).toBe('builtin');
  }));

const layers = parseArchive(`
-- go.mod --
module example.com/m

go 1.26
-- low/low.go --
package low

type Count int

var Seen Count
-- low/low_test.go --
package low

import "testing"

func init() { Seen = 100 }

func (c Count) OnlyInTest() {}

func TestLow(t *testing.T) {}
-- low/outer_test.go --
package low_test

import (
	"testing"

	"example.com/m/mid"
)

func TestOuter(t *testing.T) {
	mid.Next().OnlyInTest()
	println(mid.Next())
}
-- mid/mid.go --
package mid

import "example.com/m/low"

func Next() low.Count { low.Seen++; return low.Seen }
${['one', 'two']
  .map(
    (name) => `-- ${name}/${name}_test.go --
package ${name}

import (
	"testing"

	"example.com/m/mid"
)

func TestNext(t *testing.T) {
	_, hasMethod := any(mid.Next()).(interface{ OnlyInTest() })
	println(mid.Next(), hasMethod)
}`,
  )
  .join('\n')}
`).files;

test('the programs of a module check a package once, unless a test changes it, and share no variables', () =>
  withFiles(layers, async (cwd) => {
    const programs = (await loadTargets(['./...'], { mode: 'test', cwd })).map(
      (target) => target.load().program!,
    );
    const outputs = programs.map((program) => {
      let text = '';
      finish(runToEnd(new Machine(program, { output: (_, bytes) => (text += bytes) })));
      return text;
    });
    expect(outputs).toEqual(['102\nPASS\n', '2 false\nPASS\n', '2 false\nPASS\n']);
    const versionsOf = (path, name) => new Set(programs.map((one) => one.libraryEntity(path, name))).size;
    expect([versionsOf('testing', 'T'), versionsOf('example.com/m/mid', 'Next')]).toEqual([1, 2]);
  }));
