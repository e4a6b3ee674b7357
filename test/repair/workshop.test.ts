import { readdirSync } from 'node:fs';
import { load } from '../../src/host/node.js';
import { folderWith, testOnBoth } from '../engine/support.js';

const PROGRAM = `:- dynamic stock/1.
stock(3).
size([], 0).
size([_|T], N) :- size(T, M), N is M + 2.
walk(a) :- walk(b).
walk(b) :- walk(a).
pair --> [x], [y].
:- begin_tests(size).
test(one) :- size([a], 1).
:- end_tests(size).
`;

async function open(t, engine, text = PROGRAM) {
  const folder = folderWith(t, { 'p.pl': text });
  const loaded = await load(folder('p.pl'), { engine });
  const workshop = loaded.workshop();
  t.teardown(() => Promise.all([workshop.close(), loaded.close()]));
  const edit = (before, after) => {
    const from = text.indexOf(before);
    return [{ file: 0, from, to: from + before.length, after }];
  };
  const id = (indicator) => loaded.program.predicates.find((each) => each.indicator === indicator).id;
  return { folder, loaded, workshop, edit, id };
}

const trial = (text) => ({ call: { text }, allowance: 20_000 });
const gives = (call, text) => ({ kind: 'gives', ...trial(call), answers: [{ text }], left: [], most: 5 });
const held = (results) => results.map((each) => each && each.held);

testOnBoth(
  "each edit is tried by itself, and the session's program never sees one",
  async (t, { engine }) => {
    const { loaded, workshop, edit } = await open(t, engine);
    const check = gives('size([a], N)', 'size([a], 1)');
    const patches = [edit('+ 2', '+ 1'), [], edit('+ 2', '+ + )'), edit('size(T, M)', 'size([_|T], M)')];
    t.deepEqual(await workshop.sift(patches, [check]), [
      { held: 1, slow: false },
      { held: 0, slow: false },
      null,
      { held: 0, slow: true },
    ]);
    t.deepEqual(await workshop.test(patches.slice(0, 2), [0], 20_000), [1, 0]);
    t.is((await loaded.answers('size([a], N)')).answers[0].bindings[0].text, '2');
    const others = [edit('stock(3)', 'stock(4)'), [], edit('[y]', '[z]')];
    t.deepEqual(held(await workshop.sift(others, [gives('stock(N)', 'stock(4)')])), [1, 0, 0]);
    t.deepEqual(held(await workshop.sift(others, [gives('pair(L, [])', 'pair([x,z], [])')])), [0, 0, 1]);
  },
);

testOnBoth('a directive is tried by loading the file again', async (t, { engine }) => {
  const { workshop, edit } = await open(t, engine);
  const fails = { kind: 'fails', ...trial('walk(a)'), answers: [], left: [], most: 1 };
  const tabled = edit('walk(a) :-', ':- table walk/1.\nwalk(a) :-');
  t.deepEqual(held(await workshop.sift([tabled, []], [fails])), [1, 0]);
  t.false(await workshop.load(edit('+ 2', '+ + )')));
});

testOnBoth('an edit that halts or writes a file does neither', async (t, { engine }) => {
  const { folder, workshop, edit } = await open(t, engine);
  const patches = ['halt', 'tell(out), write(x), told, N = 7', 'N is M + 1'].map((goal) =>
    edit('N is M + 2', goal),
  );
  t.deepEqual(held(await workshop.sift(patches, [gives('size([a], N)', 'size([a], 1)')])), [0, 0, 1]);
  t.deepEqual(readdirSync(folder()), ['p.pl']);
});

testOnBoth('a call is followed through its clause, and a cycle is seen', async (t, { engine }) => {
  const { workshop, id } = await open(t, engine);
  const { answers } = await workshop.follow(trial('size([a,b], N)'), id('size/2'), []);
  t.deepEqual(
    answers[0].moment.bindings.map(({ name, text }) => `${name} = ${text}`),
    ['T = [b]', 'N = 4', 'M = 2'],
  );
  const { cycle } = await workshop.survey([], trial('walk(a)'), [id('walk/1')]);
  t.deepEqual(cycle, ['walk(a)', 'walk(b)', 'walk(a)']);
});
