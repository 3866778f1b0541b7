const barWidth = 24;

/** A bar on a terminal, and in a log a line whenever the label changes. */
export class ProgressBar {
  #label = '';
  readonly #showsFromMs: number;

  /** It shows nothing for the first `quietMs`. */
  constructor(quietMs = 0) {
    this.#showsFromMs = performance.now() + quietMs;
  }

  show(label: string, fraction: number, detail = ''): void {
    if (performance.now() < this.#showsFromMs) return;
    const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░');
    if (process.stderr.isTTY) process.stderr.write(`\r${bar} ${label}${detail}\x1b[K`);
    else if (label !== this.#label) console.error(`${label}…`);
    this.#label = label;
  }

  readonly clear = (): void => {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  };
}
