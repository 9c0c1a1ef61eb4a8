// Writes the `generated` folders. The library is parsed with the grammars, so it is loaded after them.
async function generate(): Promise<void> {
  (await import('./generate-grammars')).generateGrammars();
  (await import('./generate-library')).generateLibrary();
  (await import('./generate-own-files')).generateOwnFiles();
}

void generate();
