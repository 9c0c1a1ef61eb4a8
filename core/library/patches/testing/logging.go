//revgo:norace

package testing

// Go's own logging takes the test's lock, which would tie together all goroutines that log, and hide their races.
// Here a line is printed at once under -v, and otherwise waits in a list whose entries are not ordered among
// themselves, until the test reports.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

func (c *common) Log(args ...any) { c.logAtCaller("Log", fmt.Sprintln(args...), false) }
func (c *common) Logf(format string, args ...any) {
	c.logAtCaller("Logf", fmt.Sprintf(format, args...), false)
}
func (c *common) Error(args ...any) { c.logAtCaller("Error", fmt.Sprintln(args...), true) }

func (c *common) Errorf(format string, args ...any) {
	c.logAtCaller("Errorf", fmt.Sprintf(format, args...), true)
}

func (c *common) Fatal(args ...any) {
	c.logAtCaller("Fatal", fmt.Sprintln(args...), true)
	c.FailNow()
}

func (c *common) Fatalf(format string, args ...any) {
	c.logAtCaller("Fatalf", fmt.Sprintf(format, args...), true)
	c.FailNow()
}

func (c *common) Skip(args ...any) {
	c.logAtCaller("Skip", fmt.Sprintln(args...), false)
	c.SkipNow()
}

func (c *common) Skipf(format string, args ...any) {
	c.logAtCaller("Skipf", fmt.Sprintf(format, args...), false)
	c.SkipNow()
}

// Helper marks the calling function outside the program's memory.
func (c *common) Helper() { markHelper() }

func (c *common) logAtCaller(method, message string, fails bool) {
	c.checkFuzzFn(method)
	message = strings.TrimSuffix(message, "\n")
	test := c.stillRunning()
	if test == nil {
		panic("Log in goroutine after " + c.name + " has completed: " + message + "\n")
	}
	frame := test.placeFinder(helperNames()).frameSkip(2)
	file := frame.File
	if file == "" {
		file = "???"
	} else if !*fullPath {
		file = filepath.Base(file)
	}
	test.endPartialLine()
	test.emit(fmt.Sprintf("    %s:%d: %s\n", file, max(frame.Line, 1), strings.ReplaceAll(message, "\n", "\n        ")), fails)
	if fails {
		c.fail(message)
	}
}

// placeFinder copies what frameSkip uses, so that it locks and fills in nothing that is shared.
func (c *common) placeFinder(helpers map[string]struct{}) *common {
	if c == nil {
		return nil
	}
	finder := &common{runner: c.runner, level: c.level, creator: c.creator, helperNames: helpers}
	finder.cleanupName, finder.cleanupPc = c.cleanupName, c.cleanupPc
	if c.level > 1 {
		finder.parent = c.parent.placeFinder(helpers)
	}
	return finder
}

// emit takes whole lines, indented.
func (c *common) emit(lines string, isError bool) {
	if c.chatty != nil && c.chatty.json {
		lines = markedForJSON(lines, isError)
	}
	switch {
	case c.chatty == nil:
		postpone(c, lines)
	case c.bench:
		fmt.Print(lines)
	default:
		c.chatty.Printf(c.name, "%s", lines)
	}
}

// collect moves the lines that wait to where Go's own code looks for them.
func (c *common) collect() {
	c.mu.Lock()
	c.output = append(c.output, takePostponed(c)...)
	c.mu.Unlock()
}

func (c *common) flushToParent(testName, format string, args ...any) {
	c.collect()
	c.parent.collect()
	c.replaced_flushToParent(testName, format, args...)
}

func (p *chattyPrinter) Updatef(testName, format string, args ...any) {
	if p.printsDirectly() {
		printFor(p, testName, "", p.prefix()+fmt.Sprintf(format, args...))
	} else {
		p.replaced_Updatef(testName, format, args...)
	}
}

func (p *chattyPrinter) Printf(testName, format string, args ...any) {
	if p.printsDirectly() {
		printFor(p, testName, p.prefix()+"=== NAME  "+testName+"\n", fmt.Sprintf(format, args...))
	} else {
		p.replaced_Printf(testName, format, args...)
	}
}

func (p *chattyPrinter) printsDirectly() bool {
	file, ok := p.w.(*os.File)
	return ok && file != nil && file.Name() == "/dev/stdout"
}

func markHelper()
func helperNames() map[string]struct{}
func postpone(c *common, lines string)
func takePostponed(c *common) string

// printFor prints the heading too, if the last text was another test's.
func printFor(p *chattyPrinter, testName, heading, text string)
