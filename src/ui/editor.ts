/** Opening the user's editor at a line. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';

/** Most editors take `+LINE FILE`. */
export function editorArguments(editor: string, file: string, line: number): string[] {
  const names = editor.split(/\s+/).map((word) => basename(word).replace(/(\.exe|\.cmd)?["']?$/, ''));
  const is = (...known: string[]) => names.some((name) => known.includes(name));
  if (is('code', 'code-insiders', 'codium', 'cursor')) return ['--wait', '--goto', `${file}:${line}`];
  if (is('subl', 'zed')) return ['--wait', `${file}:${line}`];
  if (is('hx', 'helix')) return [`${file}:${line}`];
  return is('notepad') ? [file] : [`+${line}`, file];
}

/** Runs $VISUAL or $EDITOR and waits for it. Returns what went wrong, or null. */
export function openEditor(file: string, line: number): string | null {
  const windows = process.platform === 'win32';
  const editor = process.env.VISUAL || process.env.EDITOR || (windows ? 'notepad' : 'vi');
  const args = editorArguments(editor, file, line);
  // The setting is a shell command, as it is for git. The path is passed beside it, so it stays text.
  const { error, status, signal } = windows
    ? spawnSync([editor, ...args.map((arg) => `"${arg}"`)].join(' '), { stdio: 'inherit', shell: true })
    : spawnSync('/bin/sh', ['-c', `${editor} "$@"`, 'sh', ...args], { stdio: 'inherit' });
  if (error || status === 126 || status === 127) return `Cannot run ${editor}. Set EDITOR to your editor.`;
  return status === 0 ? null : `${editor} stopped with ${signal ?? `status ${status}`}.`;
}
