/** A format text whose directives are not as many as its arguments. */
import { LIST } from '../../program/edits/draft.js';
import { lengthened, shortened } from '../candidates/arguments.js';
import { asRemedies, type Detector, raising } from '../scene.js';

export const formatArguments: Detector = (scene) =>
  raising(scene, /^format\('(not enough|too few|too many) arguments/).flatMap(({ draft, name, args, at }) => {
    if (name !== 'format') return [];
    const isMany = scene.passage.error!.term.includes('too many');
    const list = draft.compounds.find(({ term }) => term === args.at(-1) && term.name === LIST);
    return {
      kind: 'format-arguments',
      text: `format was given ${isMany ? 'more' : 'fewer'} arguments than the ~ directives of its text take.`,
      draft,
      at: list ?? at,
      remedies: list ? asRemedies((isMany ? shortened : lengthened)(draft, list), 3) : [],
      certain: true,
    };
  });
