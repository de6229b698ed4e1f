// Times the superpositions of a folder of references. Usage: npm run bench:analysis -- DIR
import { prepare } from '../corpus/references/superpositions.mjs';
import { givenFolder } from '../corpus/report.mjs';

const { expected, read } = givenFolder('bench:analysis');

const table = [];
for (const row of expected.superpositions) {
  const run = await prepare(row, read);
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const { tmScore, pairs, rmsd } = await run();
  const { user, system } = process.cpuUsage(usage);
  table.push({
    pair: `${row.mobile} on ${row.target}`,
    ms: Math.round(performance.now() - start),
    'CPU ms': Math.round((user + system) / 1000),
    'TM-score': +tmScore.toFixed(3),
    'TM-align': +row.tmScore.toFixed(3),
    core: pairs.length,
    RMSD: +rmsd.toFixed(2),
  });
}
console.table(table);
