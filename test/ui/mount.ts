import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { Colour } from '../../src/ui/panes/lines.js';
import { App } from '../../src/ui/screen/app.js';
import { Store } from '../../src/ui/screen/store.js';
import { openStage } from './sample.js';

export const KEY = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  end: '\x1b[F',
  escape: '\x1b',
  enter: '\r',
  tab: '\t',
  backspace: '\x7f',
  ctrlC: '\x03',
};

const turn = () => new Promise(setImmediate);

/** The screen in a pretend terminal. `idle` resolves when the engine has answered all that it was asked. */
export function mount(t, { width = 80, height = 24, colour = false, idle = turn } = {}) {
  const { session, stage } = openStage();
  const store = new Store(session, { width, height });
  const element = (size) => createElement(Colour, { value: colour }, createElement(App, { store, size }));
  const ink = render(element({ width, height }));
  t.teardown(ink.unmount);

  async function settle() {
    for (const wait of [turn, turn, idle, turn, turn]) await wait();
  }

  return {
    session,
    stage,
    raw: () => ink.lastFrame(),
    async frame() {
      await settle();
      return stripVTControlCharacters(ink.lastFrame()).replace(/ +$/gm, '');
    },
    async press(...keys) {
      for (const key of keys) {
        await settle();
        ink.stdin.write(key);
      }
      await settle();
    },
    /** Resolves when the screen is waiting for the user. */
    async ready() {
      while (!session.waiting) await turn();
    },
    resize(size) {
      Object.defineProperty(ink.stdout, 'columns', { value: size.width, configurable: true });
      ink.rerender(element(size));
    },
  };
}
