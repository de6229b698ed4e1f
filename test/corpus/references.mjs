// Holds our results against those of established programs. Usage: npm run test:references -- DIR
// Each table of DIR/expected.json, and of DIR/additions.json and DIR/figures.json if they are there, goes to the default
// export of references/TABLE.mjs, as `(rows, read, report)`.
import { existsSync } from 'node:fs';
import { finish, givenFolder, report } from './report.mjs';

const { expected, read } = givenFolder('test:references');

function tablesIn(file) {
  try {
    return JSON.parse(read(file));
  } catch (error) {
    if (error.code === 'ENOENT') return {};
    throw error;
  }
}

for (const [table, rows] of [expected, tablesIn('additions.json'), tablesIn('figures.json')].flatMap(Object.entries)) {
  const module = new URL(`references/${table}.mjs`, import.meta.url);
  if (!existsSync(module)) {
    console.log(`skip ${table}: nothing checks this table`);
    continue;
  }
  try {
    const { default: check } = await import(module.href);
    await check(rows, read, (name, faults) => report(`${table}: ${name}`, faults));
  } catch (error) {
    report(table, [error.stack]);
  }
}
finish();
