import test from 'ava';
import { workspace } from './whittle.js';

const CLOCK = `clock(Started, West, Zone) :-
    statistics(process_epoch, Epoch), statistics(epoch, Same), statistics(cputime, Used), get_time(Now),
    Same >= Epoch, Used =< Now - Epoch + 1,
    Started is round(Epoch * 1000),
    current_prolog_flag(timezone, West),
    format_time(atom(Zone), '%z', 0).
`;

for (const [TZ, west, zone] of [
  ['Asia/Tokyo', -32400, '+0900'],
  ['America/Lima', 18000, '-0500'],
]) {
  test.serial(`the engine has the time and the zone of ${TZ}, not those of the build`, async (t) => {
    const { whittle } = workspace(t, { 'p.pl': CLOCK });
    const before = Date.now();
    const { stderr } = await whittle(['debug', 'p.pl', 'clock(S, W, Z)'], '', { TZ });
    const [, started, ...told] = /S = (\d+)\s+W = (\S+)\s+Z = '(.*)'/.exec(stderr);
    t.true(before <= Number(started) && Number(started) <= Date.now());
    t.deepEqual(told, [String(west), zone]);
  });
}
