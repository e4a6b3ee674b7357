/** Runs a goal again, to see which goal wrote each character. See prolog/inspect/printing.pl. */
import { type Piece, type Printer, printersIn, Printing } from '../tree/printing.js';
import type { Proof } from '../tree/run.js';
import { steady } from '../tree/text-mark.js';
import { printsAlone } from './compare.js';
import { type Argument, term, type WirePrinting } from './protocol.js';
import { type Session, sessionTerm } from './session.js';

/** Null if it prints too often, or takes too long. */
export async function followPrinting(
  session: Session,
  prove: (action: Argument) => Promise<Proof>,
): Promise<Printing | null> {
  const { program } = session;
  const goal = program.predicates.length - 1;
  const all = program.predicates.map(({ id }) => id);
  const isByCall = (piece: Piece): boolean =>
    program.clauses[piece.clause]?.goals[piece.goal]?.role === 'call';
  // Text that a call seems to have written itself came from a predicate that was not known to print.
  for (const followed of [[...printersIn(program)], all]) {
    const printers = [goal, ...followed];
    const wire = await session.request('printing', [sessionTerm(session), printers]);
    if (!wire) return null;
    const pieces = piecesOf(wire);
    if (followed !== all && pieces.some(isByCall)) continue;
    return new Printing(pieces, printersOf(wire), {
      alone: (behaviour, column) => printsAlone(session, behaviour, column),
      proofAt: (serial) => prove(term('printing', printers, serial)),
    });
  }
  return null;
}

function piecesOf({ texts, pieces }: WirePrinting): Piece[] {
  const channels = new Map(texts.map(([id, text]) => [id, { characters: [...text], at: 0 }]));
  const last: WirePrinting['pieces'][number] = [0, Infinity, 0, -1, -1, 0, Infinity];
  return [...pieces, last].flatMap(([channel, end, call, clause, goal, serial, calls]) => {
    const source = channels.get(channel);
    const text = source?.characters.slice(source.at, (source.at = end)).join('');
    return text ? { text: steady(text), channel, call, clause, goal, serial, calls } : [];
  });
}

const printersOf = ({ printers }: WirePrinting): Map<number, Printer> =>
  new Map(
    printers
      .toSorted(([a], [b]) => a - b)
      .map(([id, call, clause, goal, channel]) => [id, { caller: { call, clause, goal }, channel }]),
  );
