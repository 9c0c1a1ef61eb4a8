package runtime

import (
	"fmt"
	"path"
	"runtime"
	"testing"
)

func here() string {
	_, file, line, _ := runtime.Caller(1)
	return fmt.Sprint(path.Base(file), ":", line)
}

func TestLineDirectives(t *testing.T) {
	_ = `
//line quoted.y:1
`
	//line indented.y:1
	equal(t, here(), "directives_test.go:20")
//line grammar.y:70
	equal(t, here(), "grammar.y:70")
	equal(t, here(), "grammar.y:71")
	equal(t, here()+ /*line other.y:5:1*/ " "+here(), "grammar.y:72 other.y:5")
//line :30:1
	equal(t, here(), "other.y:30")
//line :40
	equal(t, here(), "??:40")
}
