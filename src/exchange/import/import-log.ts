import { InputError } from '../../network/errors.ts';
import type { ImportOptions } from '../../schemas/import-options.ts';
import type { Answer, Note, Skipped } from '../../schemas/import-preview.ts';
import type { Row, Table } from '../formats/table.ts';

/** The file can be read in more than one way, and only the user knows which is meant. */
export class Question extends InputError {
  /** The option that settles it. */
  readonly option: keyof ImportOptions;
  readonly answers: Answer[];

  constructor(text: string, option: keyof ImportOptions, answers: Answer[] = []) {
    super(text);
    this.option = option;
    this.answers = answers;
  }
}

/** Why one row can't be used. */
export class BadRow extends InputError {}

export type OnProgress = (fraction: number, task: string) => void;

const rowsPerReport = 5000;

/** All that an import assumed, filled in or left out, and how far it has got. */
export class ImportLog {
  readonly notes: Note[] = [];
  readonly #skipped = new Map<number, string>();
  #skippedInParts: Skipped[] = [];
  readonly #onProgress: OnProgress | undefined;
  #sourceOf = (line: number): Omit<Skipped, 'reason'> => ({ line });
  #reported = { task: '', percent: 0 };

  constructor(onProgress?: OnProgress) {
    this.#onProgress = onProgress;
  }

  /** Says how much of a task, such as "Reading the rows", is done. It is cheap enough to call for every row. */
  progress(task: string, fraction = 0): void {
    const percent = Math.round(100 * Math.min(1, fraction));
    if (task === this.#reported.task && percent === this.#reported.percent) return;
    this.#reported = { task, percent };
    this.#onProgress?.(percent / 100, task);
  }

  /** Of the table that is being read, by its rows' `line`. */
  get skipped(): Skipped[] {
    return [...this.#skipped].map(([line, reason]) => ({ line, reason })).sort((a, b) => a.line - b.line);
  }

  /** Of all tables, by where the user will find them. */
  get allSkipped(): Skipped[] {
    const own = this.skipped.map(({ line, reason }) => ({ ...this.#sourceOf(line), reason }));
    const all = [...this.#skippedInParts, ...own];
    const tables = [...new Set(all.map(({ table }) => table))];
    return all.sort((a, b) => tables.indexOf(a.table) - tables.indexOf(b.table) || a.line - b.line);
  }

  /** From now on, a `line` is that of a row of this table, which was made of several. */
  locateIn(name: string, { rows }: Table): void {
    const sources = new Map(rows.flatMap(({ line, source }) => (source ? [[line, source] as const] : [])));
    this.#sourceOf = (line: number): Omit<Skipped, 'reason'> => sources.get(line) ?? { table: name, line };
  }

  /** A row's number for a message, with its table if there are several. */
  placeOf(line: number): string {
    const source = this.#sourceOf(line);
    return source.table === undefined ? String(line) : `${source.line} of ${source.table}`;
  }

  /** A log for one of several files or tables. What it gathers counts once it is adopted. */
  forPart(name: string | undefined): ImportLog {
    return new ImportLog((fraction, task) => this.progress(name === undefined ? task : `${name}: ${task}`, fraction));
  }

  adopt(part: ImportLog, name: string | undefined): void {
    for (const { level, text } of part.notes) this.note(name === undefined ? text : `${name}: ${text}`, level);
    const skipped = part.allSkipped.map((each) => (name === undefined ? each : { table: name, ...each }));
    this.#skippedInParts = this.#skippedInParts.concat(skipped);
  }

  /** Reads one of `count` files. If there are several, all that is said of it starts with its name. */
  async about<Result>(
    name: string,
    count: number,
    read: (log: ImportLog) => Result | Promise<Result>,
  ): Promise<Result> {
    if (count === 1) return read(this);
    const own = this.forPart(name);
    try {
      return await read(own);
    } catch (error) {
      if (error instanceof InputError) error.message = `${name}: ${error.message}`;
      throw error;
    } finally {
      this.adopt(own, name);
    }
  }

  note(text: string, level: Note['level'] = 'note'): void {
    if (!this.notes.some((note) => note.text === text)) this.notes.push({ level, text });
  }

  warn(text: string): void {
    this.note(text, 'warning');
  }

  skip(line: number, reason: string): void {
    if (!this.#skipped.has(line)) this.#skipped.set(line, reason);
  }

  skipIn(source: NonNullable<Row['source']>, reason: string): void {
    this.#skippedInParts.push({ ...source, reason });
  }

  /** Reads each row, and skips those for which `read` throws a `BadRow`. */
  readEach<Item extends { line: number }, Result>(rows: Item[], read: (row: Item) => Result): Result[] {
    const results: Result[] = [];
    for (const [index, row] of rows.entries()) {
      if ((index + 1) % rowsPerReport === 0) this.progress('Checking the rows', index / rows.length);
      try {
        results.push(read(row));
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        this.skip(row.line, error.message);
      }
    }
    return results;
  }
}
