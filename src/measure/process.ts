/** The entry point of a measuring process. */
import { WhittleError } from '../program/errors.js';
import { Bench } from './bench.js';
import type { Reply, Request } from './pool.js';

const bench = new Bench();

async function serve(request: Request): Promise<Reply> {
  try {
    return {
      value: await (request.method === 'prepare' ? bench.prepare(request.task) : bench.examine(request.task)),
    };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { message, place: error instanceof WhittleError ? error.place : null };
  }
}

process.on('message', async (request: Request) => process.send?.(await serve(request)));
process.on('disconnect', () => process.exit());
