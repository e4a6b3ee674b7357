/** What the page and the engine's worker say to each other. */

export interface Parts {
  wasm: Uint8Array<ArrayBuffer>;
  /** SWI-Prolog's library. */
  library: Uint8Array<ArrayBuffer>;
  /** Compressed with gzip. */
  image: Uint8Array<ArrayBuffer>;
}

/** `files` are by absolute path, and take the place of those sent before. */
export type ToWorker =
  { parts: Parts } | { files: Map<string, Uint8Array> } | { text: string } | { interrupt: boolean };

export type FromWorker = Uint8Array | { died: string };
