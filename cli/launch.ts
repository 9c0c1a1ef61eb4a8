// What `revgo` and each search thread start with. The rest is one bundle, whose compiled form is kept on disk.
import { join } from 'node:path';
import { runBundle } from '../host/code-cache';

runBundle(join(__dirname, 'command.js'));
