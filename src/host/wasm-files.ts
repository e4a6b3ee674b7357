/** The embedded engine's file system is in memory. This shows the host's files in it, as they are asked for. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

interface FileNode {
  node_ops: {
    lookup(parent: FileNode, name: string): FileNode;
    readdir(node: FileNode): string[];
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

const DIRECTORY = 0o040777;
const FILE = 0o100666;

export function showHostFiles(files: WasmFiles): void {
  const mirror = (directory: FileNode, path: string): void => {
    const own = directory.node_ops;
    directory.node_ops = {
      ...own,
      readdir: (node) => [...new Set([...own.readdir(node), ...attempt(() => readdirSync(path), [])])],
      lookup(parent, name) {
        const inside = join(path, name);
        const stats = attempt(() => statSync(inside), null);
        const bytes = stats?.isFile() ? attempt(() => readFileSync(inside), null) : null;
        if (!bytes && !stats?.isDirectory()) return own.lookup(parent, name);
        const node = files.filesystems.MEMFS.createNode(parent, name, bytes ? FILE : DIRECTORY, 0);
        if (!bytes) mirror(node, inside);
        else if (bytes.length > 0) node.stream_ops.write({ node }, new Uint8Array(bytes), 0, bytes.length, 0);
        return node;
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
