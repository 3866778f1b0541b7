import { InputError } from '../../network/errors.ts';
import type { ImportOptions } from '../../schemas/import-options.ts';
import type { Answer, Note, Skipped } from '../../schemas/import-preview.ts';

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

/** All that an import assumed, filled in or left out. */
export class ImportLog {
  readonly notes: Note[] = [];
  readonly #skipped = new Map<number, string>();

  get skipped(): Skipped[] {
    return [...this.#skipped].map(([line, reason]) => ({ line, reason })).sort((a, b) => a.line - b.line);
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

  /** Reads each row, and skips those for which `read` throws a `BadRow`. */
  readEach<Item extends { line: number }, Result>(rows: Item[], read: (row: Item) => Result): Result[] {
    const results: Result[] = [];
    for (const row of rows) {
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
