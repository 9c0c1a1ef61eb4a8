import { expect, test } from 'vitest';
import { runnablesIn } from '../../core/language/analysis/runnables';

const text = `package main
func main() {}
func TestOne(t *testing.T) {}
func Test(*T) {}
func Testament(t *testing.T) {}
func TestMain(m *testing.M) {}
func (s suite) TestMethod(t *testing.T) {}
/*
func TestCommented(t *testing.T) {}
*/
func FuzzParse(f *testing.F) {}
func ExampleSilent() {}
func ExampleSum() {
	// Output: 3
}`;

test.each([
  ['a_test.go', 'TestOne Test FuzzParse ExampleSum'],
  ['a.rgo', 'main TestOne Test'],
  ['a.go', 'main'],
])('%s can run %s', (name, expected) => {
  expect(
    runnablesIn(name, text)
      .map((runnable) => runnable.name)
      .join(' '),
  ).toBe(expected);
});
