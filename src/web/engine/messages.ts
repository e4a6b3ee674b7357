/** What the page and the engine's worker say to each other. */

/** As the page holds them: see `unpack`. `library` is SWI-Prolog's. */
export type Parts = Record<'wasm' | 'library' | 'image', string>;

/** `files` are by absolute path, and take the place of those sent before. */
export type ToWorker =
  { parts: Parts } | { files: Map<string, Uint8Array> } | { text: string } | { interrupt: boolean };

export type FromWorker = Uint8Array | { died: string };
