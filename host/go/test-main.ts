// What revGo adds to the main package that Go generates for a test binary.
import type { SourceText } from '../../core/library/sources';

const VARIABLE = 'REVGO_SKIPPED';

/** Skips the test that it is given, for a reason. */
export const SKIP_FUNCTION = 'skipOnTheSpot';

/**
 * Skips, each with its reason, the tests that an environment variable lists. An example or a fuzz test becomes a plain
 * test that skips. Going by the environment lets the same compiled program serve every attempt.
 */
export const skippingFile: SourceText = {
  name: 'revgo/skipped_test.go',
  text: `package main

import (
	"os"
	"strings"
	"testing"
)

func init() {
	list, found := os.LookupEnv("${VARIABLE}")
	if !found {
		return
	}
	os.Unsetenv("${VARIABLE}")
	for _, line := range strings.Split(list, "\\n") {
		name, reason, _ := strings.Cut(line, " ")
		replaceTest(name, func(t *testing.T) { t.Skip(reason) })
	}
}

func replaceTest(name string, body func(*testing.T)) {
	for i := range tests {
		if tests[i].Name == name {
			tests[i].F = body
			return
		}
	}
	tests = append(tests, testing.InternalTest{Name: name, F: body})
	for i := range fuzzTargets {
		if fuzzTargets[i].Name == name {
			fuzzTargets = append(fuzzTargets[:i], fuzzTargets[i+1:]...)
			return
		}
	}
	for i := range examples {
		if examples[i].Name == name {
			examples = append(examples[:i], examples[i+1:]...)
			return
		}
	}
}

func ${SKIP_FUNCTION}(t *testing.T, reason string) { t.Skip(reason) }
`,
};

/**
 * Where the arguments name one test, takes the others off Go's lists. `testing` would match each name in turn, under a
 * lock, in every schedule of a search, and preemptions would be spent on that.
 */
export const narrowingFile: SourceText = {
  name: 'revgo/narrowed_test.go',
  text: `package main

import (
	"os"
	"strings"
	"testing"
)

func init() {
	name := onlyTest()
	if name == "" {
		return
	}
	var keptTests []testing.InternalTest
	for _, test := range tests {
		if test.Name == name {
			keptTests = append(keptTests, test)
		}
	}
	if keptTests != nil {
		tests, fuzzTargets, examples = keptTests, nil, nil
	}
}

func onlyTest() (name string) {
	for _, argument := range os.Args[1:] {
		if strings.Contains(argument, "test.list") || strings.Contains(argument, "test.fuzz") {
			return ""
		}
		if strings.Contains(argument, "test.run") {
			name = ""
			first, rest, isAnchored := strings.Cut(argument, "$")
			if isAnchored && (rest == "" || rest[0] == '/' && !strings.Contains(rest, "|")) {
				name = strings.TrimPrefix(first, "-test.run=^")
			}
		}
	}
	return name
}
`,
};

/** The entry of the environment that skips these tests. The reasons are by test. */
export function skippingEntry(reasons: ReadonlyMap<string, string>): string {
  return `${VARIABLE}=${[...reasons].map(([test, reason]) => `${test} ${reason.replaceAll('\n', ' ')}`).join('\n')}`;
}

/** Go lists tests, benchmarks, fuzz tests and examples, in that order. */
export function testsNamedIn(testMain: string): string[] {
  const names = [...testMain.matchAll(/^\t\{"([^"]+)", _x?test\./gm)].map(([, name]) => name);
  return names.filter((name) => !name.startsWith('Benchmark'));
}
