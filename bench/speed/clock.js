/** Milliseconds: of the wall clock, or with CLOCK=cpu of all the threads of this process, for a busy machine. */
export function now() {
  if (process.env.CLOCK !== 'cpu') return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
