import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { type ColumnChoices, columnChoicesSchema } from '../schemas/column-choices.ts';
import { writeFile } from '../system/files.ts';

const mostRemembered = 100;
const entrySchema = z.object({ headers: z.array(z.string()), choices: columnChoicesSchema });
type Entry = z.infer<typeof entrySchema>;

/** In any order and letter case. */
function keyOf(headers: string[]): string {
  return JSON.stringify(headers.map((header) => header.toLowerCase()).sort());
}

/**
 * The columns that the user chose for tables with certain headers. Only the import dialog asks for them, so that
 * what a script imports never depends on who runs it.
 */
export class RememberedColumns {
  readonly #file: string;

  constructor(settingsFolder: string) {
    this.#file = path.join(settingsFolder, 'columns.json');
  }

  recall(headers: string[]): ColumnChoices | null {
    return this.#entries().find((entry) => keyOf(entry.headers) === keyOf(headers))?.choices ?? null;
  }

  /** Null forgets them. */
  remember(headers: string[], choices: ColumnChoices | null): void {
    const others = this.#entries().filter((entry) => keyOf(entry.headers) !== keyOf(headers));
    const entries = choices === null ? others : [{ headers, choices }, ...others];
    fs.mkdirSync(path.dirname(this.#file), { recursive: true });
    writeFile(this.#file, JSON.stringify(entries.slice(0, mostRemembered), null, 2));
  }

  /** A damaged entry or file costs only a convenience. */
  #entries(): Entry[] {
    try {
      const list = z.array(z.unknown()).parse(JSON.parse(fs.readFileSync(this.#file, 'utf8')));
      return list.flatMap((entry) => entrySchema.safeParse(entry).data ?? []);
    } catch {
      return [];
    }
  }
}
