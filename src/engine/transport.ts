/** A running SWI-Prolog that serves the recorder's protocol. */
export interface Transport {
  /** A folder that the engine can write to, as the engine names it. */
  scratch: string;
  write(text: string): void;
  /** Whether it keeps the host process alive. */
  hold(busy: boolean): void;
  /** While this is on, a run ends at its next report of progress. */
  interrupt(on: boolean): void;
  stop(): Promise<void>;
}

export interface TransportEvents {
  data(bytes: Uint8Array): void;
  /** It has stopped by itself. */
  died(reason: string): void;
}
