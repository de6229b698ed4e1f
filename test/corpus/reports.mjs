// Holds files with the traits of real programs' output against their expected.json. Usage: npm run test:reports -- DIR
// Each row goes to the export of report-rows.mjs that is named by its `run.type`.
import { openPage } from './page.mjs';
import * as checks from './report-rows.mjs';
import { finish, givenFolder, report } from './report.mjs';

const { expected, read } = givenFolder('test:reports');
const page = await openPage(read);

for (const row of expected) {
  const check = checks[row.run.type];
  const faults = check
    ? await check(row, { read, page }).catch((error) => [error.message])
    : [`nothing checks a row of the type ${row.run.type}`];
  report(`${row.kind}: ${row.file}`, faults);
}

await page.close();
finish();
