import type { Line } from '../../session/view/styled.js';

/** A line of the session's styled text. */
export const Styled = ({ line }: { line: Line }) =>
  line.map(({ text, style }, index) => (
    <span key={index} className={style}>
      {text}
    </span>
  ));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
