/** An answer that comes twice, as a variable that is not part of it can have two values. */
import { variablesIn } from '../../program/edits/tokens.js';
import { type Candidate, change, pairsOf } from '../candidates/candidate.js';
import { nameOf } from '../candidates/names.js';
import { type Detector, sightings } from '../scene.js';
import { brief } from '../values.js';

export const twoProofs: Detector = (scene) => {
  const { convicted: draft, passage, symptom } = scene;
  const own = passage.answers.filter(({ moment }) => moment.clause === draft.clause.id);
  const pair = pairsOf(own).find(([a, b]) => a.text === b.text);
  if (symptom !== 'duplicate' || !pair || draft.body.length === 0) return [];
  const [first, second] = pair.map(({ moment }) => moment.bindings);
  const index = first.findIndex(({ text }, at) => text !== second[at]?.text);
  const name = first[index]?.name;
  const exits = sightings(scene, 'exit').filter((each) => each.draft === draft);
  const calls = (at: number): number =>
    sightings(scene, 'call').find((each) => each.draft === draft && each.goal.index === at)?.moment.count ??
    0;
  const forks = exits.filter(({ goal, moment }) => moment.count > calls(goal.index));
  const fork = name ? forks.find(({ at }) => variablesIn(draft.source(at)).includes(name)) : forks[0];
  if (!fork || (!name && forks.length > 1)) return [];

  const place = draft.placeOf(fork.goal.term);
  const written = place && nameOf(draft, place);
  const body = { from: draft.body[0].from, to: draft.body.at(-1)!.to };
  const results = [...new Set(draft.variables.filter(({ goal }) => !goal).map(({ term }) => term.name))];
  const witness = results.filter((each) => each !== '_').join('-');
  const remedies: Candidate[] = [
    ...(written?.name === 'member' ? [change(draft, written, 'memberchk', 2)] : []),
    ...(draft.clause.neck === ':-' && witness
      ? [
          {
            patch: [...draft.insert(body.from, `distinct(${witness}, (`), ...draft.insert(body.to, '))')],
            summary: 'Put the body in distinct/2, which drops repeats',
            cost: 3.5,
          },
        ]
      : []),
  ];
  const how = name
    ? `once with ${name} = ${brief(first[index].text)} and once with ${name} = ${brief(second[index].text)}, and ${name} is not part of the answer`
    : `as ${fork.written} succeeded more than once`;
  const text = `${brief(pair[0].text)} was proved twice, ${how}. Prolog gives an answer for each proof.`;
  return [{ kind: 'two-proofs', text, draft, at: fork.at, remedies, certain: true }];
};
