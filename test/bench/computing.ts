// Plain computation, against native Go. Each program takes its size as an argument, so that the native run can be
// given enough work to last half a second while revGo's stays short. The ratio is of the time for each unit of work.
import { atMost, buildNative, commandTime, revgo, round, save } from './measure';

const NATIVE_MILLISECONDS = 500;
const REVGO_MILLISECONDS = 3000;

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
    const native = await timePerUnit(NATIVE_MILLISECONDS, buildNative(path, '-tags', 'purego'));
    const ours = await timePerUnit(
      REVGO_MILLISECONDS,
      process.execPath,
      revgo,
      'run',
      '--library',
      'go',
      path,
      '--',
    );
    ratios.push(ours / native);
    atMost(
      `\`revgo run\` on ${name}, against native Go`,
      ours / native,
      25,
      '×',
      `${round(ours)} ms; Go ${round(native)} ms`,
    );
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  atMost('The geometric mean of those', mean, 8, '×');
}

/** Beyond the time for one unit, which is mostly start-up. */
async function timePerUnit(least, command, ...args) {
  const start = await commandTime(1, command, ...args, '1');
  for (let times = 8; ;) {
    const extra = (await commandTime(1, command, ...args, String(times))) - start;
    if (extra >= least) return extra / (times - 1);
    times = Math.ceil(times * Math.min(20, (1.3 * least) / Math.max(extra, 1)));
  }
}
