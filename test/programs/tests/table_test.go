package roman

import (
	"fmt"
	"strings"
	"testing"
)

func Roman(n int) string {
	var b strings.Builder
	for _, digit := range []struct {
		value int
		text  string
	}{{50, "L"}, {40, "XL"}, {10, "X"}, {9, "IX"}, {5, "V"}, {4, "IV"}, {1, "I"}} {
		for ; n >= digit.value; n -= digit.value {
			b.WriteString(digit.text)
		}
	}
	return b.String()
}

func check(t *testing.T, n int, want string) {
	t.Helper()
	if got := Roman(n); got != want {
		t.Errorf("Roman(%d) = %q, want %q", n, got, want)
	}
}

func TestRoman(t *testing.T) {
	for _, tc := range []struct {
		name string
		n    int
		want string
	}{
		{"zero", 0, ""},
		{"two words", 14, "XIV"},
		{"same", 49, "XLIX"},
		{"same", 88, "LXXXVIII"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			fmt.Println(t.Name())
			check(t, tc.n, tc.want)
		})
	}
}

func TestLogsAreHiddenWhenPassing(t *testing.T) {
	t.Log("converted", Roman(4))
	t.Logf("failed so far: %v", t.Failed())
}

// A lower-case letter after "Test" makes this no test.
func Testimony(t *testing.T) {
	t.Fatal("must not run")
}
