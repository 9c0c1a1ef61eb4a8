// Plain computation, against native Go. Each program takes its size as an argument, and both are given the size for
// which the native run lasts half a second.
import { spawnSync } from 'node:child_process';
import { atMost, buildNative, commandTime, revgo, round, save, timeOf } from './measure';

const NATIVE_MILLISECONDS = 500;

export const works = {
  calls: [
    '',
    `func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
func work() int { return fib(24) }`,
  ],
  'a 64-bit hash': [
    '',
    `var data = make([]byte, 100_000)
func work() int {
	hash := uint64(14695981039346656037)
	for _, b := range data { hash = (hash ^ uint64(b)) * 1099511628211 }
	return int(hash)
}`,
  ],
  'a sieve': [
    '',
    `func work() (primes int) {
	crossed := make([]bool, 100_000)
	for n := 2; n < len(crossed); n++ {
		if !crossed[n] { primes++; for m := 2 * n; m < len(crossed); m += n { crossed[m] = true } }
	}
	return
}`,
  ],
  'maps and strings': [
    '',
    `func work() int {
	counts := map[string]int{}
	for n := range 10_000 { counts["key"+strconv.Itoa(n%1000)]++ }
	return len(counts)
}`,
  ],
  'sorting structs': [
    '"sort"',
    `func work() int {
	items := make([]struct{ key, value int }, 5000)
	for n := range items { items[n].key = n * 7919 % 10007 }
	sort.Slice(items, func(a, b int) bool { return items[a].key < items[b].key })
	return items[9].key
}`,
  ],
  '`encoding/json`': [
    '"encoding/json"',
    `type record struct { ID int; Name string; Scores []float64 }
func work() int {
	var back [50]record
	for n := range back { back[n] = record{n, "a name", []float64{1, 2.5}} }
	text, _ := json.Marshal(back)
	json.Unmarshal(text, &back)
	return len(text)
}`,
  ],
  '`regexp`': [
    '"regexp"; "strings"',
    `var pattern, text = regexp.MustCompile("(a|b)+c[0-9]+"), strings.Repeat("abab c12 abc345 ", 200)
func work() int { return len(pattern.FindAllString(text, -1)) }`,
  ],
  'SHA-256': [
    '"crypto/sha256"',
    'var data = make([]byte, 50_000)\nfunc work() int { return int(sha256.Sum256(data)[0]) }',
  ],
};

export const programOf = (imports, code) => `package main
import ("os"; "strconv"; ${imports})
${code}
func main() {
	times, _ := strconv.Atoi(os.Args[1])
	total := 0
	for range times { total += work() }
	println(total)
}`;

export async function computing() {
  const ratios = [];
  for (const [name, [imports, code]] of Object.entries(works)) {
    const path = save(programOf(imports, code));
    const executable = buildNative(path, '-tags', 'purego');
    const { size, native } = await sizeFor(executable);
    const expected = totalOf(executable, size);
    const ours = await timeOf(() => {
      const total = totalOf(process.execPath, revgo, 'run', '--library', 'go', path, '--', size);
      if (total !== expected) throw new Error(`For ${name}, Go printed ${expected} and revGo ${total}.`);
    });
    ratios.push(ours / native);
    const detail = `${round(ours)} ms; Go ${round(native)} ms`;
    atMost(`\`revgo run\` on ${name}, against native Go`, ours / native, 25, '×', detail);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  atMost('The geometric mean of those', mean, 8, '×');
}

async function sizeFor(executable) {
  for (let size = 8; ;) {
    const native = await commandTime(3, executable, String(size));
    if (native >= NATIVE_MILLISECONDS) return { size: String(size), native };
    size = Math.ceil(size * Math.min(20, (1.1 * NATIVE_MILLISECONDS) / native));
  }
}

const totalOf = (command, ...args) => spawnSync(command, args, { encoding: 'utf8' }).stderr.trim();
