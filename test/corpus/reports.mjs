// Holds files with the traits of real programs' output against their expected.json. Usage: npm run test:reports -- DIR
// Each row goes to the export of reports/rows.mjs that is named by its `run.type`. If the folder references beside DIR
// has an additions.json, each row of its tables goes to the export of reports/additions.mjs of the table's name.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPage } from './page.mjs';
import { finish, givenFolder, report } from './report.mjs';
import * as additions from './reports/additions.mjs';
import * as rows from './reports/rows.mjs';

const { folder, expected, read } = givenFolder('test:reports');
const page = await openPage(read);

async function run(name, check, row) {
  report(name, await check(row, { read, page }).catch((error) => [error.message]));
}

for (const row of expected) {
  const check = rows[row.run.type];
  if (check) await run(`${row.kind}: ${row.file}`, check, row);
  else report(row.file, [`nothing checks a row of the type ${row.run.type}`]);
}

const more = join(folder, '../references/additions.json');
for (const [table, list] of Object.entries(existsSync(more) ? JSON.parse(readFileSync(more, 'utf8')) : {})) {
  if (additions[table]) for (const row of list) await run(`${table}: ${row.file}`, additions[table], row);
  else console.log(`skip ${table}: nothing checks this table`);
}

await page.close();
finish();
