/**
 * The programs of the .txt files here, all model-written. Each starts with `== name`, and holds its bug as
 * `⟦wrong¦right⟧`. Its first `?-` line is the goal to debug; the others are seen only in grading a fix.
 */
import { readdirSync, readFileSync } from 'node:fs';

const HERE = new URL('.', import.meta.url);

export function casesIn(text, set = '') {
  return text
    .split(/^== /m)
    .slice(1)
    .map((block) => {
      const [name, ...lines] = block.trimEnd().split('\n');
      const source = `${lines.filter((line) => !line.startsWith('?- ')).join('\n')}\n`;
      const [wrong, right] = ['$1', '$2'].map((side) => source.replace(/⟦([^¦]*)¦([^⟧]*)⟧/g, side));
      const goals = lines.flatMap((line) => (line.startsWith('?- ') ? [line.slice(3)] : []));
      return { set, name, wrong, right, goals };
    });
}

export const allCases = () =>
  readdirSync(HERE)
    .filter((file) => file.endsWith('.txt'))
    .flatMap((file) => casesIn(readFileSync(new URL(file, HERE), 'utf8'), file.slice(0, -4)));
