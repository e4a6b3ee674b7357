/** Terms as a run left them. */

/** A term, in enough detail to draw it, fold it and point into it. Names are written as by `writeq/1`. */
export type Value =
  | { kind: 'var'; name: string }
  | { kind: 'atomic'; text: string }
  /** `tail` is null for a proper list. Item `i`, from 0, is at the path `2` (i times), then `1`. */
  | { kind: 'list'; items: Value[]; tail: Value | null }
  /** With `operator`, written as one, and in brackets if `brackets`. `{}/1` has the operator `braces`. */
  | {
      kind: 'compound';
      name: string;
      args: Value[];
      operator: 'infix' | 'prefix' | 'postfix' | 'braces' | null;
      brackets: boolean;
    }
  /** Left out: the term is huge, very deep or cyclic. */
  | { kind: 'more' };

/** A call at one moment. */
export interface Instance {
  /** As `writeq/1` writes it, with variables named `A`, `B`... A huge term is cut short and ends in a hash. */
  text: string;
  value: Value;
  /** The constraints on its variables. */
  constraints: string[];
  /** How the call had changed the database and global variables by then: `+seen(3)`, `-stock(pen,2)`. */
  changes: string[];
  /** The whole instance, in a form that another engine can read; null if it is too deep to write. */
  source?: () => Promise<string | null>;
}

/** A stream, a trie or the like, as it is written. Its address is another in each run. */
export const HANDLE = /<(\w+)>\((?:\d+,)?0x[\da-f]+\)/g;

/** The paper's annotation: ground at the call, ground at success, or neither. */
export type Mode = 'inherited' | 'synthesized' | 'dual';

/** An instance in one line, with its constraints and changes. */
export function describeInstance({ text, constraints, changes }: Instance): string {
  const where = constraints.length > 0 ? ` where ${constraints.join(', ')}` : '';
  return `${text}${where}${changes.length > 0 ? ` changing {${changes.join(', ')}}` : ''}`;
}

export function isGround(value: Value): boolean {
  if (value.kind === 'list') return value.items.every(isGround) && (!value.tail || isGround(value.tail));
  return value.kind === 'compound' ? value.args.every(isGround) : value.kind !== 'var';
}

export const valueArguments = (value: Value): Value[] => {
  if (value.kind !== 'list') return value.kind === 'compound' ? value.args : [];
  const [first, ...items] = value.items;
  return [first, items.length > 0 ? { ...value, items } : (value.tail ?? { kind: 'atomic', text: '[]' })];
};

/** The name at each occurrence of a variable. */
export function variablesIn(value: Value): string[] {
  const names: string[] = [];
  const pending = [value];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'var') names.push(next.name);
    else if (next.kind === 'list') pending.push(...next.items, ...(next.tail ? [next.tail] : []));
    else pending.push(...valueArguments(next));
  }
  return names;
}
