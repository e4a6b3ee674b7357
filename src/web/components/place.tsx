import { createContext, useContext } from 'react';
import type { Diagnostic, Place } from '../../program/errors.js';
import { GOAL_FILE } from '../../program/program.js';
import { printable, printableLines } from '../../session/view/text.js';
import { nameOf } from '../files.js';

/** Puts the editor's cursor at a place. */
export const Reveal = createContext<(place: Place) => void>(() => {});

/** A place in `within` goes by its line alone. */
export function PlaceLink({ place, within }: { place: Place; within?: string }) {
  const reveal = useContext(Reveal);
  const { file, line, column } = place;
  if (file === GOAL_FILE) return <span className="place">goal{column && `, column ${column}`}</span>;
  const text =
    file === within ? `line ${line}` : [nameOf(file), line, line && column].filter(Boolean).join(':');
  return (
    <button className="place" onClick={() => reveal(place)}>
      {printable(text)}
    </button>
  );
}

export function Diagnostics({ list }: { list: Diagnostic[] }) {
  return list.map(({ severity, message, place }, index) => (
    <p key={index} className={`note ${severity}`}>
      <b>{severity === 'error' ? 'Error' : 'Warning'}</b> {place && <PlaceLink place={place} />}{' '}
      {printableLines(message.trimEnd()).join('\n')}
    </p>
  ));
}
