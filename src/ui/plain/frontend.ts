/** The Frontend of `--plain`: one question after another, as lines. */
import type { Oracle, Question, Situation } from '../../diagnose/question.js';
import type { Diagnosis } from '../../diagnose/verdict.js';
import { explainReason } from '../../diagnose/wording.js';
import { WhittleError } from '../../program/errors.js';
import type { Run } from '../../tree/run.js';
import { cardLines, questionCard, type Card } from '../card.js';
import { answerText } from '../exchange.js';
import type { FailingTest, Frontend } from '../frontend.js';
import { diagnosticLines, headline, sentences } from '../report.js';
import { clauseRows } from '../source.js';
import { hanging, piece, type Line } from '../styled.js';
import { chooseSymptom, type Offer } from '../symptom.js';
import { clip, count, printableLines } from '../text.js';
import { personOf, type Dialogue } from '../person.js';
import type { Prompter } from './prompter.js';
import * as replies from './replies.js';

const OUTPUT_LINES = 20;

/** What the prompts need from the process that they run in. */
export interface Console {
  prompter: Prompter;
  signal: AbortSignal;
  width: number;
  write(lines: Line[]): void;
  /** Shows what is going on, in a way that the next `write` can replace. Null takes it away. */
  status(text: string | null): void;
  edit: Dialogue['edit'];
  close(): void;
}

export function plainFrontend({ prompter, signal, width, write, status, edit, close }: Console): Frontend {
  let doing = 'Working';
  let toldNotes: string[] = [];
  const tell = (message: string) => write(sentences([message], width));

  async function nextLine(prompt: string): Promise<string | null> {
    signal.throwIfAborted();
    status(null);
    const line = await prompter.line(prompt, signal);
    signal.throwIfAborted();
    doing = 'Working';
    return line;
  }

  function help(words: replies.Words, card?: Card): Line[] {
    const rows = words.map(({ words, usage, help }) => [`${words[0]} ${usage ?? ''}`, help]);
    if (card) rows.push(['o', 'show long terms in full']);
    const column = Math.max(...rows.map(([usage]) => usage.length)) + 2;
    return rows.flatMap(([usage, text]) =>
      hanging([piece(`  ${usage.padEnd(column)}`, 'key')], [piece(text)], width),
    );
  }

  /** Asks until `read` takes the line. Null at the end of the input. */
  async function ask<T>(
    prompt: string,
    words: replies.Words,
    read: (line: string) => T,
    card?: Card,
  ): Promise<T | null> {
    const keys = words.length > 0 ? ` [${[...words.map((each) => each.words[0]), '?'].join('/')}]` : '';
    for (;;) {
      const line = await nextLine(prompt + keys);
      if (line === null) return null;
      try {
        if (keys && ['?', 'help'].includes(line.trim())) write(help(words, card));
        else if (card && line.trim() === 'o') write(cardLines(card, width, null, true));
        else return read(line);
      } catch (error) {
        if (!(error instanceof WhittleError)) throw error;
        write([[piece(error.message, 'warning')]]);
      }
    }
  }

  async function askSymptom(offer: Offer) {
    const { card, run, problem, last } = offer;
    const output = last || !run.output ? [] : printableLines(run.output.replace(/\n$/, ''));
    const omitted = output.length > OUTPUT_LINES ? [`… ${count(output.length - OUTPUT_LINES, 'line')}`] : [];
    const printed = [...omitted, ...output.slice(-OUTPUT_LINES)].map((text) => [
      piece('  │ ', 'dim'),
      piece(text),
    ]);
    write(problem ? [[piece(problem, 'warning')]] : [[], ...cardLines(card, width), ...printed]);
    return (
      (await ask(card.prompt, replies.SYMPTOM_WORDS, (line) => replies.readSymptom(line, offer), card)) ??
      'quit'
    );
  }

  function showQuestion(run: Run, question: Question, { history, suspects, reason, notes }: Situation): Card {
    const card = questionCard(question, run.program);
    const news = notes.filter((note) => !toldNotes.includes(note));
    toldNotes = notes;
    const standing = ` · ${count(suspects, 'suspect')} · ${explainReason(reason)}`;
    write([
      ...(news.length > 0 ? [[], ...sentences(news, width)] : []),
      [],
      ...hanging([], [piece(`Question ${history.length + 1}`, 'bold'), piece(standing, 'dim')], width),
      ...cardLines(card, width),
    ]);
    return card;
  }

  /** The command prints the whole verdict afterwards; this is enough to judge it by. */
  function showVerdict({ verdict, notes }: Diagnosis, { program }: Run): void {
    if (!verdict) return write([[], ...sentences(['No verdict.', ...notes], width)]);
    const unchecked = verdict.unchecked > 0 ? [`${count(verdict.unchecked, 'call')} went unchecked.`] : [];
    write([
      [],
      headline(verdict),
      ...clauseRows(program, verdict.clause, [], width),
      ...sentences(unchecked, width),
    ]);
  }

  function dialogue(run: Run): Dialogue {
    let shown: Diagnosis | null = null;
    return {
      async ask(question, situation) {
        const card = showQuestion(run, question, situation);
        const read = (line: string) => replies.readAnswer(line, question);
        return (await ask(card.prompt, replies.QUESTION_WORDS, read, card)) ?? { command: 'quit' };
      },
      async choose(diagnosis, actions) {
        if (diagnosis !== shown) showVerdict(diagnosis, run);
        shown = diagnosis;
        const words = replies.VERDICT_WORDS.filter(({ means }) => actions.includes(means));
        const prompt = `Now: ${words.map((each) => each.words[1]).join(', ')}?`;
        return (await ask(prompt, words, (line) => replies.readVerdictAction(line, words))) ?? 'accept';
      },
      tell,
      edit,
    };
  }

  const play = (run: Run, oracle: Oracle): Oracle => ({
    async ask(question, situation) {
      const answer = await oracle.ask(question, situation);
      if ('command' in answer) return answer;
      const { prompt } = showQuestion(run, question, situation);
      write([[piece(`${prompt} `), piece(answerText(answer), 'bold')]]);
      // Only a terminal has someone at it to wait for.
      const line = prompter.select ? await nextLine('Enter goes on, q quits:') : '';
      return line === null || line.trim() === 'q' ? { command: 'quit' } : answer;
    },
    review: async (diagnosis) => (await oracle.review?.(diagnosis)) ?? 'accept',
  });

  async function pickTest(tests: FailingTest[]): Promise<number | null> {
    const prompt = 'Which test do you want to debug?';
    const names = tests.map(({ name, detail }) => clip(`${name}: ${detail}`, width - 6));
    status(null);
    if (prompter.select) return prompter.select(prompt, names, signal);
    write(names.map((name, index) => [piece(`${String(index + 1).padStart(3)}  ${name}`)]));
    return ask(prompt, [], (line) => {
      const typed = line.trim();
      const index = tests.findIndex(({ name }, at) => typed === String(at + 1) || typed === name);
      if (index >= 0 || typed === 'q') return index >= 0 ? index : null;
      throw new WhittleError(`Type a number from 1 to ${tests.length}, or q.`);
    });
  }

  return {
    signal,
    onProgress: (calls) => status(`${count(calls, 'call')}; Ctrl-C cancels. ${doing}`),
    busy(what) {
      doing = what;
      status(what);
    },
    warn: (warnings) => write(warnings.flatMap((warning) => diagnosticLines(warning, width))),
    tell,
    pickTest,
    chooseSymptom: (run) => chooseSymptom(run, askSymptom),
    person: (run, options) => personOf(dialogue(run), options),
    play,
    close: async () => close(),
  };
}
