/** Keeps the project in the browser, so that a reload loses nothing. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Project } from './project.js';

export interface Kept extends Project {
  /** Whether the text has changed since it was opened or saved. */
  unsaved: boolean;
}

export class Storage {
  private readonly key: string;

  /** All pages on `file:` share one store, so each keeps its work under the project that it carries. */
  constructor(carried: Project | null) {
    this.key = `whittle ${bytesToHex(sha256(utf8ToBytes(JSON.stringify(carried))))}`;
  }

  read(): Kept | null {
    try {
      const kept = JSON.parse(localStorage.getItem(this.key) ?? 'null') as Kept | null;
      return kept && typeof kept.files[kept.program] === 'string' ? kept : null;
    } catch {
      return null;
    }
  }

  /** False if the browser refuses, as when its store is full or turned off. */
  write(kept: Kept): boolean {
    try {
      localStorage.setItem(this.key, JSON.stringify(kept));
      return true;
    } catch {
      return false;
    }
  }
}
