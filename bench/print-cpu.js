// Loaded into a measured process: prints the processor time that it took, in nanoseconds, as it ends.
process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  require('node:fs').writeSync(2, `\nCPU ${(user + system) * 1000}\n`);
});
