const barWidth = 24;

/** A bar on a terminal, and in a log a line whenever the label changes. */
export class ProgressBar {
  #label = '';

  show(label: string, fraction: number, detail = ''): void {
    const bar = '█'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '░');
    if (process.stderr.isTTY) process.stderr.write(`\r${bar} ${label}${detail}\x1b[K`);
    else if (label !== this.#label) console.error(`${label}…`);
    this.#label = label;
  }

  readonly clear = (): void => {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  };
}
