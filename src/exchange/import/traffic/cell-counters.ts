import { carrierOf, hasSeveralCarriers } from '../../../network/carriers.ts';
import { isIdentityHeader } from '../../../network/cell-identities.ts';
import { InputError } from '../../../network/errors.ts';
import { offset } from '../../../network/geo.ts';
import { weighedByClass } from '../../../network/ground/traffic-by-class.ts';
import { enabledCells } from '../../../network/queries.ts';
import type { Cell, Counter, Network, TrafficPoint } from '../../../network/schema.ts';
import { evenlyOver } from '../../../network/service-area.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import { bestServerAreas } from '../../../radio/coverage/best-server-areas.ts';
import type { Row } from '../../formats/table.ts';
import { isSameCarrier, markReader, marksOfCells } from '../cells/carrier-marks.ts';
import { plainName } from '../cells/carrier-rows.ts';
import { BadRow, type ImportLog, Question } from '../import-log.ts';
import type { ValueReader } from '../table/value-reader.ts';

import type { Weighed } from './traffic-points.ts';

export function readCounters(rows: Weighed[], reader: ValueReader, network: Network): Counter[] {
  const { log } = reader;
  const cells = new Map(enabledCells(network).map((sited) => [sited.cell.name.trim(), sited]));
  if (cells.size === 0)
    throw new InputError('It gives users by cell, and the project has no cells. Import the cells first.');
  const readName = nameReader(reader, network);
  const lineOf = new Map<string, number>();
  for (const row of reader.table.rows) {
    const earlier = lineOf.get(readName(row));
    if (earlier !== undefined && cells.has(readName(row))) {
      const where = `${reader.table.rowNoun}s ${reader.log.placeOf(earlier)} and ${reader.log.placeOf(row.line)}`;
      throw new Question(
        `The cell ${quoted(readName(row))} is on ${where}. Filter the rows down to one period, such as the busy hour.`,
        'where',
      );
    }
    lineOf.set(readName(row), row.line);
  }

  const counters = log.readEach(rows, (row) => {
    const cell = readName(row);
    if (!cells.has(cell)) throw new BadRow(`The project has no cell ${quoted(cell)} that is switched on.`);
    return { cell, users: row.users };
  });
  const absent = [...cells.keys()].filter((name) => !lineOf.has(name));
  if (absent.length > 0) log.warn(`With no row, ${counted(absent.length, 'cell')} got no users: ${listed(absent)}.`);
  if (hasSeveralCarriers(network))
    log.note('The carriers’ users are added up. The model divides them among the carriers again, by their weights.');
  return counters;
}

/** Each cell's users, spread by any land cover over where it is the best server of its carrier. */
export function spreadCounters(counters: Counter[], network: Network, log: ImportLog): TrafficPoint[] {
  const cells = new Map(enabledCells(network).map((sited) => [sited.cell.name.trim(), sited]));
  // Users who were counted had coverage, so holes are left out.
  const areas = bestServerAreas(network, (fraction) => log.progress('Finding each cell’s area', fraction));
  const unserving: string[] = [];
  const points = counters.flatMap(({ cell, users }) => {
    const sited = cells.get(cell);
    if (sited === undefined) return [];
    const area = areas.get(sited.cell.id);
    if (area !== undefined) return weighedByClass(network, evenlyOver(area, users));
    unserving.push(sited.cell.name);
    const angle = ((sited.cell.azimuthDeg ?? 0) * Math.PI) / 180;
    return [{ ...offset(sited.site, 50 * Math.sin(angle), 50 * Math.cos(angle)), users }];
  });
  if (unserving.length > 0)
    log.warn(
      `Some cells are the best server nowhere, so their users stand 50 m in front of them: ${listed(unserving)}.`,
    );
  return points;
}

/** A name that repeats from carrier to carrier is told apart by the row's carrier, and one that cells share by its identity, as it was in the cell list. */
function nameReader(reader: ValueReader, network: Network): (row: Row) => string {
  const [readName, readMark] = [reader.text('name'), markReader(reader.table, reader.options)];
  const identities = reader.table.columns.flatMap((header, column) => (isIdentityHeader(header) ? column : []));
  const namesakes = new Map<string, Cell[]>();
  for (const { cell } of enabledCells(network))
    if (!namesakes.get(plainName(cell))?.push(cell)) namesakes.set(plainName(cell), [cell]);
  return (row: Row): string => {
    const names = [readName(row), ...identities.map((column) => `${readName(row)}-${row.values[column]}`)];
    const [name, mark] = [names.find((each) => namesakes.has(each)) ?? names[0], readMark(row)];
    const cells = namesakes.get(name) ?? [];
    if (mark === undefined || cells.some((cell) => cell.name.trim() === name)) return name;
    const isMeant = (cell: Cell): boolean =>
      carrierOf(network, cell).name === mark.name ||
      marksOfCells([cell], reader.options).some((own) => isSameCarrier(own, mark));
    return cells.find(isMeant)?.name ?? name;
  };
}
