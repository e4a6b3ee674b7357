import { useEffect, useRef } from 'react';
import { ASKED, SIGNS } from '../../session/view/calls.js';
import { type Binding, keyName } from '../../session/view/keys.js';

const OWN: Pick<Binding, 'keys' | 'help'>[] = [
  { keys: ['Ctrl-Enter'], help: 'run the goal' },
  { keys: ['tab'], help: 'go to the next control or pane; in the calls, answers go to the call at ›' },
];

/** The keys that apply just now, and the signs of the tree. */
export function Help({ bindings, onClose }: { bindings: Binding[]; onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} onClose={onClose} aria-label="Help">
      <div className="bar">
        <span className="title">Help</span>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </div>
      <div className="body" tabIndex={0}>
        <p>
          Click a part of a value to mark it, or an argument in the calls to see its{' '}
          <span className="slice">slice</span>: the source and the calls that it depends on.
        </p>
        <h3>Keys</h3>
        <dl>
          {[...bindings, ...OWN].map(({ keys, help }, index) => (
            <div key={index}>
              <dt>
                {keys.map((key) => (
                  <kbd key={key}>{keyName(key)}</kbd>
                ))}
              </dt>
              <dd>{help}</dd>
            </div>
          ))}
        </dl>
        <h3>Calls</h3>
        <dl>
          {[ASKED, ...Object.values(SIGNS)].map(({ sign, style, help }) => (
            <div key={help}>
              <dt className={style}>{sign}</dt>
              <dd>{help}</dd>
            </div>
          ))}
        </dl>
      </div>
    </dialog>
  );
}
