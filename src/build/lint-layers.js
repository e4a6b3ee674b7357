// ESLint rules for the layers of src/. Imports of types count like any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** @import { Rule } from 'eslint' */

/**
 * The source file that a relative import names; null for a package.
 * @type {(file: string, specifier: string) => string | null}
 */
function targetOf(file, specifier) {
  if (!specifier.startsWith('.')) return null;
  const path = resolve(dirname(file), specifier);
  return ['.ts', '.tsx'].map((ending) => path.replace(/\.js$/, ending)).find(existsSync) ?? path;
}

/**
 * A rule that calls `check` with each imported source file, and reports what it returns.
 * @type {(check: (context: Rule.RuleContext, target: string) => string | null) => Rule.RuleModule}
 */
const importRule = (check) => ({
  meta: { schema: false },
  create(context) {
    /** @param {{ source?: Rule.Node & { value?: unknown } }} node */
    const visit = ({ source }) => {
      const target = typeof source?.value === 'string' && targetOf(context.filename, source.value);
      const message = target && check(context, target);
      if (source && message) context.report({ node: source, message });
    };
    const kinds =
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType';
    return { [kinds]: visit };
  },
});

/** @type {(context: Rule.RuleContext, file: string) => string} */
const nameOf = ({ cwd }, file) => relative(resolve(cwd, 'src'), file).replaceAll(sep, '/');

/** Its option maps each folder to the others that it may import. Files directly in src/ may import any. */
const layers = importRule((context, target) => {
  const [from, to] = [context.filename, target].map((file) => nameOf(context, file));
  const [folder, other] = [from, to].map((name) => name.split('/')[0]);
  if (folder === from || folder === other) return null;
  const allowed = context.options[0][folder];
  if (!allowed) return `src/${folder} has no place among the layers in eslint.config.js.`;
  return allowed.includes(other) ? null : `src/${folder} may not import src/${to}.`;
});

/** @type {Map<string, string[]>} */
const known = new Map();

/** @param {string} file */
function importsOf(file) {
  if (!known.has(file)) {
    const found = existsSync(file) ? ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles : [];
    known.set(
      file,
      found.flatMap(({ fileName }) => targetOf(file, fileName) ?? []),
    );
  }
  return known.get(file) ?? [];
}

/** Searches breadth first, so that it reports a shortest cycle. */
const noCycles = importRule((context, target) => {
  const routes = new Map([[target, [context.filename, target]]]);
  for (const [file, route] of routes) {
    if (file === context.filename)
      return `Import cycle: ${route.map((each) => nameOf(context, each)).join(' → ')}.`;
    for (const next of importsOf(file)) if (!routes.has(next)) routes.set(next, [...route, next]);
  }
  return null;
});

export default { rules: { layers, 'no-cycles': noCycles } };
