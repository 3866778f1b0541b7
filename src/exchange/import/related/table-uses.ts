import { counted, formatCount } from '../../../network/wording.ts';
import type { Preview, TableUse } from '../../../schemas/import-preview.ts';
import type { ImportLog } from '../import-log.ts';
import type { NamedTable } from '../table/named-tables.ts';
import type { Join } from './joining.ts';

/** Keeps in the preview what becomes of each of several tables. */
export class TableUses {
  readonly #tables: NamedTable[];
  readonly #uses: Map<string, TableUse>;
  readonly #log: ImportLog;

  constructor(tables: NamedTable[], preview: Preview, log: ImportLog) {
    const uses = tables.map(({ name, table }): TableUse => {
      return { name, rows: table.rows.length, columns: table.columns, use: 'unused', text: 'not used' };
    });
    preview.tables = uses.length > 1 ? uses : [];
    [this.#tables, this.#uses, this.#log] = [tables, new Map(uses.map((use) => [use.name, use])), log];
  }

  /** The first is read, and the others go under it. */
  appended(group: NamedTable[], join?: Join): void {
    for (const [index, named] of group.entries()) {
      const use = this.#uses.get(named.name);
      if (use === undefined || use.use !== 'unused') continue;
      const rows = counted(use.rows, 'row');
      this.#log.adopt(named.log, this.#tables.length > 1 ? named.name : undefined);
      if (index > 0) Object.assign(use, { use: 'appended', text: `${rows}, appended to ${group[0].name}` });
      else if (join === undefined) Object.assign(use, { use: 'main', text: `the main table, of ${rows}` });
      else Object.assign(use, { use: 'joined', join, text: `${rows}, ${joinWords(join)}` });
    }
  }

  isUsed({ name }: NamedTable): boolean {
    return this.#uses.get(name)?.use !== 'unused';
  }

  /** Says why each of the rest isn't used. That is a warning for one that the user chose. */
  leaveRest(reasonFor: (named: NamedTable) => string): void {
    for (const named of this.#tables.filter((each) => !this.isUsed(each))) {
      const reason = reasonFor(named);
      Object.assign(this.#uses.get(named.name) ?? {}, { text: `not used: ${reason}` });
      this.#log.note(`${named.name} is not used: ${reason}.`, named.isChosen ? 'warning' : 'note');
    }
  }
}

function joinWords({ to, keys, matched, unmatched }: Join): string {
  const on = keys.map(([own, theirs]) => (own === theirs ? own : `${own} = ${theirs}`)).join(' and ');
  const found =
    unmatched === 0 ? '' : `; ${formatCount(unmatched)} of ${counted(matched + unmatched, 'row')} found no partner`;
  return `joined to ${to} on ${on}${found}`;
}
