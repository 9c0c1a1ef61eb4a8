// Runs the user's `go`, only ever to ask where things are: it builds nothing, downloads nothing and edits no go.mod.
import { execFile, type ExecFileException } from 'node:child_process';
import { TargetError } from '../target-error';
import { explainGoFailure } from './messages';

const OLDEST_VERSION = 24;
const TESTED_VERSIONS = [26, 27];
const INSTALL = `Install Go 1.${TESTED_VERSIONS[0]} from https://go.dev/dl/`;

/** They choose plain Go over assembly and C. */
const PURE_GO_TAGS = ['purego', 'noasm', 'math_big_pure_go', 'netgo', 'osusergo'];

/** The machine that revGo simulates, on every host. */
const SIMULATED_PLATFORM = { GOOS: 'linux', GOARCH: 'amd64', GOAMD64: 'v1', CGO_ENABLED: '0' };

/** Private modules bypass the proxy setting, unless there are none. */
const NO_DOWNLOADS = { GOPROXY: 'off', GONOPROXY: 'none' };

/** There is no Go that revGo can use here. What the built-in library can run may still run. */
export class NoGoError extends TargetError {}

export interface ToolchainOptions {
  cwd: string;
  tags?: readonly string[];
  /** False in an editor's untrusted workspace, whose go.mod may name a toolchain to run. */
  trusted?: boolean;
}

export class Toolchain {
  private constructor(
    readonly cwd: string,
    /** The N of Go 1.N. */
    readonly version: number,
    readonly root: string,
    /** Whether `cwd` lies in a module or a workspace. */
    readonly inModule: boolean,
    readonly warnings: string[],
    private readonly flags: string[],
    private readonly tags: string[],
  ) {}

  static async find({ cwd, tags = [], trusted = true }: ToolchainOptions): Promise<Toolchain> {
    if (!trusted) {
      throw new NoGoError(
        'this needs the go command, which revGo runs only in a trusted workspace. ' +
          'Trust the workspace (Workspaces: Manage Workspace Trust), and try again',
      );
    }
    const names = ['GOVERSION', 'GOROOT', 'GOFLAGS', 'GOMOD', 'GOWORK'];
    const settings = parseSettings(await runGo(['env', '-json', ...names], cwd, {}));
    // Before 1.16, Go does not tell its version here.
    const version = minorVersionOf(settings.GOVERSION) ?? 0;
    if (version < OLDEST_VERSION) {
      const found = settings.GOVERSION || 'older than 1.16';
      throw new NoGoError(`your Go is ${found}, and revGo needs 1.${OLDEST_VERSION} or later. ${INSTALL}`);
    }
    const tested = TESTED_VERSIONS.map((minor) => `1.${minor}`).join(' and ');
    const warnings = TESTED_VERSIONS.includes(version)
      ? []
      : [
          `your Go is ${settings.GOVERSION}, and revGo is tested with ${tested}. If something fails, try one of those`,
        ];
    const userFlags = (settings.GOFLAGS ?? '').split(/\s+/);
    // The others either concern building, or let `go` edit go.mod.
    const flags = userFlags.filter((flag) => /^--?(mod=(vendor|readonly)$|modfile=)/.test(flag));
    const userTags = userFlags.findLast((flag) => /^--?tags=/.test(flag))?.replace(/^--?tags=/, '');
    const inModule = /\.mod$/.test(settings.GOMOD ?? '') || /\.work$/.test(settings.GOWORK ?? '');
    const allTags = tags.length > 0 ? [...tags] : (userTags?.split(',') ?? []);
    return new Toolchain(cwd, version, settings.GOROOT ?? '', inModule, warnings, flags, allTags);
  }

  /** What `go list` prints for the simulated machine. */
  list(args: string[], environment: NodeJS.ProcessEnv = {}): Promise<string> {
    return this.runList([...PURE_GO_TAGS, ...this.tags], args, { ...SIMULATED_PLATFORM, ...environment });
  }

  /** What it prints for this computer, with cgo: what the user's own `go test` would see. */
  listForHost(args: string[], environment: NodeJS.ProcessEnv = {}): Promise<string> {
    return this.runList(this.tags, args, { CGO_ENABLED: '1', ...environment });
  }

  private runList(tags: string[], args: string[], environment: NodeJS.ProcessEnv): Promise<string> {
    const GOFLAGS = ['-buildvcs=false', ...this.flags].join(' ');
    return runGo(['list', '-e', `-tags=${tags.join()}`, ...args], this.cwd, { ...environment, GOFLAGS });
  }
}

/** The 22 of `go1.22.3`, `1.22rc1` or `devel go1.22-abcdef`. */
export function minorVersionOf(text: string | undefined): number | undefined {
  const found = /(?:^|go)1\.(\d+)/.exec(text ?? '');
  return found ? Number(found[1]) : undefined;
}

function parseSettings(text: string): Record<string, string | undefined> {
  try {
    return JSON.parse(text) as Record<string, string>;
  } catch {
    throw new NoGoError(`the go command on your PATH does not answer as Go does. ${INSTALL}`);
  }
}

function runGo(args: string[], cwd: string, environment: NodeJS.ProcessEnv): Promise<string> {
  const env = { ...process.env, PWD: cwd, ...NO_DOWNLOADS, ...environment };
  return new Promise((resolve, reject) => {
    execFile('go', args, { cwd, env, maxBuffer: Infinity, windowsHide: true }, (error, output, problems) =>
      error ? reject(errorOf(error, problems)) : resolve(output),
    );
  });
}

function errorOf(error: ExecFileException, problems: string): TargetError {
  if (error.code === 'ENOENT')
    return new NoGoError(`this needs Go, and there is no go command on your PATH. ${INSTALL}`);
  return new TargetError(explainGoFailure(problems.trim() || `cannot run go: ${error.message}`));
}
