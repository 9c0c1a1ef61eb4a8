// `npm run package`
import { build, packExtension } from './project.mjs';
import { main } from './run.mjs';

main(async () => {
  await build();
  await packExtension();
});
