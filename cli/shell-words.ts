/** A word of a command that the user may paste into their shell. */
export function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:,=@%+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}
