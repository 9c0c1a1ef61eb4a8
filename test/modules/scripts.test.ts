import { describe, test } from 'vitest';
import { commandLine } from '../cli/support';
import { filesIn } from '../explore/support';
import { checkScript } from '../support/script';

commandLine();

describe.concurrent('scripts', () => {
  test.each(filesIn('test/modules/scripts', /\.txt$/))('$name', ({ path }) => checkScript(path));
});
