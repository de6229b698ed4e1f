// Runs the command for Python. Its arguments come from a file, since a thousand paths are too long for Windows. It stops
// once its standard input ends: on Windows, a signal from another process would end Node before it had removed its drafts.
import { subscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';

process.argv.push(...JSON.parse(readFileSync(process.argv.pop(), 'utf8')));
subscribe('protein-shader:progress', ({ done, total }) => console.log(done, total));
process.stdin.on('end', () => process.emit('SIGTERM') || process.exit(1));
process.stdin.resume().unref();
await import('./command.js');
