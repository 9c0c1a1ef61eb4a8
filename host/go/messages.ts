// What `go` says when it cannot list a program, with the cure added.

const cures: [cause: RegExp, cure: string][] = [
  [
    /errors parsing .*go\.(mod|work)|go\.(mod|work):\d+/,
    'That file is broken: correct the line named, until `go list` accepts it.',
  ],
  [
    /download go1\.|toolchain not available|requires go >= /,
    'That version of Go is not here, and revGo downloads nothing: install it, or run `go version` in the module to let Go fetch it.',
  ],
  [/inconsistent vendoring/, 'The vendor folder is out of date: run `go mod vendor`.'],
  [
    /missing go\.sum entry|updates to go\.(mod|sum) needed|no required module provides/,
    'go.mod or go.sum lacks something, and revGo never edits them: run `go mod tidy`.',
  ],
  [
    /disabled by GOPROXY=off/,
    'A module is not downloaded, and revGo downloads nothing: run `go mod download`.',
  ],
  [
    /import cycle not allowed/,
    'Break the cycle: move what these packages share into another, or put such a test in a package whose name ends in _test.',
  ],
  [
    /go\.mod file not found|does not contain main module|outside (of )?main module/,
    'Run revGo inside the module, or make one with `go mod init`.',
  ],
  [
    /build constraints exclude/,
    'revGo builds for linux/amd64 without cgo; if the files need a build tag, give it with --tags.',
  ],
];

export function explainGoFailure(message: string): string {
  const cure = cures.find(([cause]) => cause.test(message))?.[1];
  return cure ? `${message}\n${cure}` : message;
}

export function cgoMessage(importPath: string, file: string): string {
  return (
    `revgo cannot run cgo, which package ${importPath} needs in ${file}. ` +
    'Give it a version in plain Go under `//go:build !cgo`, or keep it out of what you run'
  );
}
