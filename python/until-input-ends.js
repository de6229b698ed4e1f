// Runs the command until its standard input ends, which is how Python stops it. On Windows, a signal from another process
// would end Node before it had removed its drafts.
process.stdin.on('end', () => process.emit('SIGTERM') || process.exit(1));
process.stdin.resume().unref();
await import('./command.js');
