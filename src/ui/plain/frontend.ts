/** The front end of `--plain`: one view after another, as lines. */
import { WhittleError } from '../../program/errors.js';
import type { Command } from '../../session/commands.js';
import { drive } from '../../session/drive.js';
import type { Session } from '../../session/session.js';
import type { InputView, QuestionView, TestsView, VerdictView, View } from '../../session/state.js';
import type { Card } from '../../session/view/card.js';
import { prompted, WAITING } from '../../session/view/dialogue.js';
import { standingOf } from '../../session/view/hints.js';
import { briefOf, sequelOf } from '../../session/view/report.js';
import { hanging, type Line, piece } from '../../session/view/styled.js';
import { clip } from '../../session/view/text.js';
import { cardLines, printoutLines } from '../card.js';
import { followNews } from '../frontend.js';
import { blockLines, blocksLines, diagnosticLines, sentences } from '../report.js';
import type { Prompter } from './prompter.js';
import * as replies from './replies.js';

const OUTPUT_LINES = 20;

/** What the prompts need from the process that they run in. */
export interface Console {
  prompter: Prompter;
  width: number;
  write(lines: Line[]): void;
  /** Shows what is going on, in a way that the next `write` can replace. Null takes it away. */
  status(text: string | null): void;
}

const QUIT: Command = { action: 'quit' };

/** Prompts for the session's commands until it ends. The end of the input is `quit`. */
export function prompt(session: Session, { prompter, width, write, status }: Console): void {
  const { signal } = session;
  let scene = 0;
  let toldNotes: string[] = [];
  let toldReport: VerdictView['diagnosis'] | null = null;

  function help(words: replies.Words, card?: Card): Line[] {
    const rows = words.map(({ words, usage, help }) => [`${words[0]} ${usage ?? ''}`, help]);
    if (card) rows.push(['o', 'show long terms in full']);
    const column = Math.max(...rows.map(([usage]) => usage.length)) + 2;
    return rows.flatMap(([usage, text]) =>
      hanging([piece(`  ${usage.padEnd(column)}`, 'key')], [piece(text)], width),
    );
  }

  /** Asks until `read` takes the line. */
  async function ask(
    prompt: string,
    words: replies.Words,
    read: (line: string) => Command,
    card?: Card,
  ): Promise<Command> {
    const keys = words.length > 0 ? ` [${[...words.map((each) => each.words[0]), '?'].join('/')}]` : '';
    for (;;) {
      const line = await prompter.line(prompt + keys, signal);
      signal.throwIfAborted();
      if (line === null) return QUIT;
      try {
        if (keys && ['?', 'help'].includes(line.trim())) write(help(words, card));
        else if (card && line.trim() === 'o') write(linesOfCard(card, true));
        else return read(line);
      } catch (error) {
        if (!(error instanceof WhittleError)) throw error;
        write([[piece(error.message, 'warning')]]);
      }
    }
  }

  const linesOfCard = (card: Card, whole = false): Line[] => [
    ...cardLines(card, width, null, whole),
    ...printoutLines(card.printout, width, whole ? Infinity : OUTPUT_LINES),
  ];

  function questionLines(view: QuestionView): Line[] {
    const { notes } = view.situation;
    const news = notes.filter((note) => !toldNotes.includes(note));
    toldNotes = notes;
    const [number, ...rest] = [...standingOf(view), view.why];
    return [
      ...(news.length > 0 ? [[], ...sentences(news, width)] : []),
      [],
      ...hanging(
        [],
        [piece(number.replace('q', 'Q'), 'bold'), piece(` · ${rest.join(' · ')}`, 'dim')],
        width,
      ),
      ...linesOfCard(view.card),
    ];
  }

  function linesOf(view: View): Line[] {
    switch (view.kind) {
      case 'input':
        return [
          ...(view.turns.length > 0 ? [] : sentences([`${WAITING} Ctrl-D ends it.`], width)),
          ...prompted(view.printed).lines,
        ];
      case 'tests':
        return prompter.select
          ? []
          : testNames(view).map((name, index) => [piece(`${String(index + 1).padStart(3)}  ${name}`)]);
      case 'symptom':
        return [[], ...linesOfCard(view.card)];
      case 'question':
        return questionLines(view);
      case 'verdict':
        return [
          [],
          ...briefOf(view.diagnosis).flatMap((block) => blockLines(block, view.run.program, width)),
        ];
    }
  }

  const testNames = ({ tests }: TestsView): string[] =>
    tests.map(({ name, detail }) => clip(`${name}: ${detail}`, width - 6));

  async function pickTest(view: TestsView): Promise<Command> {
    if (!prompter.select) return ask(view.prompt, [], (line) => replies.readTest(line, view));
    const index = await prompter.select(view.prompt, testNames(view), signal);
    return index === null ? QUIT : { action: 'pick', index };
  }

  async function typeLine({ printed }: InputView): Promise<Command> {
    const line = await prompter.line(prompted(printed).prompt.trimEnd(), signal);
    signal.throwIfAborted();
    return line === null ? { action: 'end-input' } : { action: 'type', line };
  }

  /** The verdict has been written. What comes behind it is written as it arrives. */
  async function review(): Promise<Command> {
    const current = (): VerdictView => session.state.view as VerdictView;
    while (current().diagnosis.fixing?.searching && !signal.aborted) {
      status('Looking for a fix');
      await session.change();
    }
    status(null);
    const { diagnosis, run, actions } = current();
    if (diagnosis !== toldReport && diagnosis.fixing)
      write([[], ...blocksLines(sequelOf(diagnosis), run.program, width)]);
    toldReport = diagnosis;
    const words = replies.VERDICT_WORDS.filter(({ means }) => actions.includes(means));
    const now = `Now: ${words.map((each) => each.words[1]).join(', ')}?`;
    return ask(diagnosis.fixing?.asking?.card.prompt ?? now, words, (line) =>
      replies.readReview(line, words),
    );
  }

  function reply(view: View): Promise<Command> {
    status(null);
    if (scene !== session.state.scene) write(linesOf(view));
    scene = session.state.scene;
    switch (view.kind) {
      case 'input':
        return typeLine(view);
      case 'tests':
        return pickTest(view);
      case 'symptom':
        return ask(
          view.card.prompt,
          replies.wordsFor(replies.SYMPTOM_WORDS, view),
          (line) => replies.readSymptom(line, view),
          view.card,
        );
      case 'question':
        return ask(
          view.card.prompt,
          replies.wordsFor(replies.QUESTION_WORDS, view),
          (line) => replies.readAnswer(line, view.question),
          view.card,
        );
      case 'verdict':
        return review();
    }
  }

  followNews(session, {
    warn: (warnings) => write(warnings.flatMap((warning) => diagnosticLines(warning, width))),
    tell: (message) => write(sentences([message], width)),
  });
  // Whoever started the session reports how it ended.
  drive(session, reply).catch(() => {});
}
