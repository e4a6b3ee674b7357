/** The embedded engine's file system is in memory. This shows the host's files in it, as they are asked for. */
import {
  accessSync,
  constants,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';

interface FileNode {
  mtime: number;
  node_ops: {
    lookup(parent: FileNode, name: string): FileNode;
    readdir(node: FileNode): string[];
    symlink(parent: FileNode, name: string, target: string): FileNode;
  };
  stream_ops: {
    write(stream: { node: FileNode }, bytes: Uint8Array, from: number, length: number, at: number): void;
  };
}

/** The parts of Emscripten's file system that Whittle uses. */
export interface WasmFiles {
  root: FileNode;
  filesystems: {
    MEMFS: { createNode(parent: FileNode, name: string, mode: number, device: number): FileNode };
  };
  lookupPath(path: string): { node: FileNode };
  mkdirTree(path: string): void;
  writeFile(path: string, bytes: Uint8Array | string): void;
  readFile(path: string): Uint8Array;
  makedev(major: number, minor: number): number;
  mkdev(path: string, device: number): void;
  registerDevice(device: number, operations: Record<string, Transfer>): void;
}

export type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number) => number;

/** What the engine may do to a file, it finds in the owner's part of the mode. */
const OWNER = [
  [constants.R_OK, 0o400, 0o444],
  [constants.W_OK, 0o200, 0o222],
];

function modeOf(path: string, { mode }: Stats): number {
  for (const [access, owner, everyone] of OWNER)
    mode = attempt(() => (accessSync(path, access), mode | owner), mode & ~everyone);
  return mode;
}

export function showHostFiles(files: WasmFiles): void {
  const copy = (parent: FileNode, name: string, path: string): FileNode | null => {
    const stats = attempt(() => lstatSync(path), null);
    if (stats?.isSymbolicLink()) return parent.node_ops.symlink(parent, name, readlinkSync(path));
    if (!stats?.isFile() && !stats?.isDirectory()) return null;
    const node = files.filesystems.MEMFS.createNode(parent, name, modeOf(path, stats), 0);
    const bytes = stats.isFile() ? attempt(() => readFileSync(path), null) : null;
    if (stats.isDirectory()) mirror(node, path);
    else if (bytes?.length) node.stream_ops.write({ node }, new Uint8Array(bytes), 0, bytes.length, 0);
    node.mtime = stats.mtimeMs;
    return node;
  };
  const mirror = (directory: FileNode, path: string): void => {
    const own = directory.node_ops;
    directory.node_ops = {
      ...own,
      readdir: (node) => [...new Set([...own.readdir(node), ...attempt(() => readdirSync(path), [])])],
      lookup(parent, name) {
        const { mtime } = parent;
        const node = copy(parent, name, join(path, name));
        parent.mtime = mtime;
        return node ?? own.lookup(parent, name);
      },
    };
  };
  for (const path of ['/tmp', '/home']) mirror(files.lookupPath(path).node, path);
  mirror(files.root, '/');
}

function attempt<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch {
    return otherwise;
  }
}
