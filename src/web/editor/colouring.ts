/** Colours Prolog's tokens. It only colours: errors come from SWI-Prolog. */
import { StreamLanguage, type StreamParser, syntaxHighlighting } from '@codemirror/language';
import { classHighlighter } from '@lezer/highlight';

const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, 'comment'],
  [/^0'(\\.|''|.)|^\d[\w]*(\.\d\w*)?/u, 'number'],
  [/^(['"`])(\\.|(?!\1)[^\\])*\1?/, 'string'],
  [/^[\p{Lu}_][\p{L}\p{N}_]*/u, 'variableName'],
  [/^\p{L}[\p{L}\p{N}_]*/u, null],
  [/^(!|;|[-+*/\\^<>=~:?@#&$][-+*/\\^<>=~:.?@#&$]*)/, 'operator'],
];

const parser: StreamParser<{ inComment: boolean }> = {
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
  languageData: { commentTokens: { line: '%' } },
};

export const colouring = [StreamLanguage.define(parser), syntaxHighlighting(classHighlighter)];
