/** From a verdict to its cause, and to fixes that have been tried. */
import { rangeOf } from '../program/location.js';
import type { Span } from '../program/program.js';
import type { Workshop } from '../tree/workshop.js';
import { Bench } from './bench.js';
import { findings } from './causes/index.js';
import { isAboutText } from './evidence.js';
import { type Asker, type Conviction, fixOf, NO_REPAIR, type Repair } from './fix.js';
import { Inquiry } from './inquiry.js';
import { placeOf } from './place.js';
import { behaveAlike, LEAST_SHARE, onlyBreaks, type Ranked, shareOfFirst, slackOf } from './ranking.js';
import { sceneOf } from './reenact.js';
import type { Finding, Scene } from './scene.js';
import { pooled } from './search.js';

export interface RepairOptions {
  /** Without it, no question is asked. */
  ask?: Asker;
  /** Called with what is known so far: before the search, and before each question that it leads to. */
  onUpdate?: (repair: Repair) => void;
}

/** The others must be within `beside` bits of the first. */
const OFFER = { most: 3, beside: 2 };

export async function repair(
  workshop: Workshop,
  conviction: Conviction,
  options: RepairOptions = {},
): Promise<Repair> {
  const { ask, onUpdate } = options;
  if (isAboutText(conviction)) workshop.heedText();
  const bench = new Bench(workshop, conviction.run, conviction.tests);
  const scene = await sceneOf(bench, conviction);
  if (!scene) return NO_REPAIR;
  const inquiry = new Inquiry(bench, scene, conviction, ask);
  const update =
    onUpdate && (async (ranked: Ranked[]) => onUpdate(await resultOf(bench, scene, inquiry, ranked)));
  await update?.([]);
  return resultOf(bench, scene, inquiry, await inquiry.choose(update));
}

async function resultOf(bench: Bench, scene: Scene, inquiry: Inquiry, ranked: Ranked[]): Promise<Repair> {
  const { program } = scene.lexicon;
  const { place, values } = placeOf(scene);
  const offered = await offer(bench, ranked);
  const fixes = offered.map(({ summary, patch }) => fixOf(program, summary, patch));
  const found = causeOf(scene, offered[0], ranked);
  const at = found && { file: found.draft.clause.span.file, from: found.at.from, to: found.at.to };
  const { span } = scene.convicted.clause;
  const isInside = ({ file, from, to }: Span): boolean =>
    file === span.file && span.from <= from && from < to && to < span.to;
  const { passing, symptom } = bench.tests;
  return {
    place: at ?? fixes[0]?.patch.find(isInside) ?? place,
    values,
    cause: found && at ? { kind: found.kind, text: found.text, ...rangeOf(program, at) } : null,
    fixes,
    checked: {
      answers: inquiry.answers,
      tests: passing.length + Number(symptom !== null && !bench.lenient),
      cured: !bench.lenient,
    },
    questions: [...inquiry.asked],
  };
}

/** Each is run once more, from the edited text as Prolog loads it. */
async function offer(bench: Bench, ranked: Ranked[]): Promise<Ranked[]> {
  if (ranked.length === 0 || shareOfFirst(ranked) < LEAST_SHARE || slackOf(ranked[0], bench) < 0) return [];
  if (onlyBreaks(ranked[0], ranked)) return [];
  const offered: Ranked[] = [];
  for (const each of ranked.filter(({ score }) => score <= ranked[0].score + OFFER.beside)) {
    if (offered.length === OFFER.most) break;
    if (
      slackOf(each, bench) < 0 ||
      onlyBreaks(each, ranked) ||
      offered.some(({ summary }) => summary === each.summary)
    )
      continue;
    if ((await bench.workshop.load(each.patch)) && (await bench.run([each]))[0] === 'passes')
      offered.push(each);
  }
  return offered;
}

/** A finding is the cause if its remedy is the fix, or does the same. One that is certain needs no fix. */
function causeOf(scene: Scene, fix: Ranked | undefined, ranked: Ranked[]): Finding | undefined {
  const all = findings(scene);
  const alike = fix
    ? ranked.filter((each) => behaveAlike(each, fix) && each.score <= fix.score + OFFER.beside)
    : [];
  const explains = ({ key }: Ranked): Finding | undefined =>
    all.find(({ remedies }) => pooled(scene.lexicon.program, remedies).some((remedy) => remedy.key === key));
  return alike.map(explains).find(Boolean) ?? all.find(({ certain }) => certain);
}
