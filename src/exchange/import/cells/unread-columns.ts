import { counted, listed, quoted } from '../../../network/wording.ts';
import type { Target } from '../../../schemas/import-targets.ts';
import { keyOf, meaningOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { isOnAir } from '../table/vocabulary.ts';

/** A cell is also locked for an hour's work, so a dump's state isn't taken for the network's without the user's word. */
const stateHeader =
  /^((cell|site)?(admin(istrative)?|oper(ational)?|onair)?(cell)?(state|status)|estado|statut|etat|situacao|zustand|статус|состояние|(小区)?状态)$/;

/** Warns of the columns that are kept as text although they could change the result. */
export function warnOfUnread({ table, mapping, options, log }: ValueReader, unread: number[]): void {
  const { columns, rows } = table;
  for (const column of unread) {
    const header = columns[column];
    const texts = (): string[] => rows.map(({ values }) => values[column]).filter((text) => !isBlank(text));
    if (mapping.enabled === undefined && options.columns.enabled === undefined && stateHeader.test(keyOf(header))) {
      const off = texts().filter((text) => isOnAir(text) === false);
      if (off.length > 0 && off.length < rows.length)
        log.warn(
          `Under ${header}, ${counted(off.length, 'cell')} may be off the air (${listed([...new Set(off)].map(quoted), 4)}), but all are left on. To switch them off, read “Switched on” from that column (--column enabled=HEADER).`,
        );
    }
    const { role, rank } = meaningOf(header) ?? {};
    const used = mapping[role as Target];
    if (used === undefined || options.columns[role as Target] !== undefined) continue;
    // A built-in tilt may or may not be part of the adjustable one.
    const isRival = rank === meaningOf(columns[used])?.rank || role === 'electricalTiltDeg';
    if (isRival && rows.some(({ values }) => !isBlank(values[column]) && values[column] !== values[used]))
      log.warn(`${columns[used]} is read and ${header} is not, although it may mean the same and has other values.`);
  }
}
