import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** Opens a URL in $BROWSER, or in the system's choice. False if that is seen to fail. */
export function openInBrowser(url: string): Promise<boolean> {
  const command = process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open');
  const child = spawn(command, [url], { stdio: 'ignore', detached: true });
  return new Promise((resolve) => {
    // A browser that was not running already goes on, and is left to.
    const patience = setTimeout(() => (child.unref(), resolve(true)), 2000);
    const settle = (opened: boolean): void => (clearTimeout(patience), resolve(opened));
    child.on('error', () => settle(false));
    child.on('exit', (status) => settle(status === 0 || command === 'explorer'));
  });
}
