import { InputError } from '../../../network/errors.ts';
import { usersField } from '../../../network/fields.ts';
import { limits, requireAtMost } from '../../../network/limits.ts';
import { activePlan } from '../../../network/plan-set.ts';
import { enabledCells, totalUsers } from '../../../network/queries.ts';
import type { Counter, Network, PlanSet, TrafficPoint } from '../../../network/schema.ts';
import { scaledTo } from '../../../network/traffic.ts';
import { counted, formatCount } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { warnIfFar } from '../distance-warning.ts';
import { BadRow, type ImportLog, Question } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { thinnedTraffic } from '../preview.ts';
import { numericColumns, whichColumn } from '../table/column-mapping.ts';
import { countsPeople, unitTextOf } from '../table/header-names.ts';
import { isWithin } from '../table/positions.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { unitInEnglish } from '../table/vocabulary.ts';
import { readCounters, spreadCounters } from './cell-counters.ts';
import { requireLandCover, weighedWithNote, withLayer } from './traffic-layers.ts';
import { fromPoints, fromPolygons, type Weighed } from './traffic-points.ts';

export function trafficShapeOf({ table, mapping }: ValueReader): 'polygons' | 'counters' | 'points' {
  if (table.rows.some((row) => row.polygons !== undefined)) return 'polygons';
  return mapping.name !== undefined && mapping.lat === undefined && mapping.lon === undefined ? 'counters' : 'points';
}

/** One table's users, before they are scaled. */
export interface TrafficPart {
  points: TrafficPoint[];
  shape: ReturnType<typeof trafficShapeOf>;
  counters?: Counter[];
  /** Of the column of users. */
  header: string;
}

export function readTraffic(reader: ValueReader, network: Network): TrafficPart {
  const { options, log } = reader;
  const shape = trafficShapeOf(reader);
  if (shape === 'points') requireClearShape(reader, network);
  const rows = weighed(reader);
  const counters = shape === 'counters' ? readCounters(rows, reader, network) : undefined;
  const read = shape === 'polygons' ? fromPolygons : fromPoints;
  const spread = counters ? spreadCounters(counters, network, log) : read(rows, reader, network);
  const given = spread.filter((point) => isWithin(point, options.area));
  if (options.byClutter) requireLandCover(network);
  if (given.length === 0) throw new InputError('No row could be read as traffic with some users.');
  // Points say where users are, so they are weighed only on request. Areas were weighed as they were read.
  const byClass = shape !== 'points' || options.byClutter ? weighedWithNote(network, given, log) : given;
  return { points: shape === 'points' ? byClass : given, shape, counters, header: reader.header('users') };
}

export function importTraffic(
  parts: TrafficPart[],
  name: string,
  planSet: PlanSet,
  options: ImportOptions,
  log: ImportLog,
): ImportedChanges {
  const { network } = activePlan(planSet);
  const raw = parts.flatMap((part) => part.points);
  requireAtMost(raw.length, limits.points, 'traffic points');

  const points = options.users === null ? raw : scaledTo(raw, options.users);
  const [header, total] = [[...new Set(parts.map((part) => part.header))].join(' with '), formatCount(totalUsers(raw))];
  if (points.some(({ users }) => users > usersField.max))
    throw new Question(
      `${header} adds up to ${total}, far more than are ever connected at once. How many users are there in all?`,
      'users',
    );
  const unit = unitTextOf(header) ?? /[kmgt]b(ytes?|ps|its?)?$/i.exec(header)?.[0];
  if (options.users === null && unit !== undefined && /^([kmgt]i?b|bytes?|bits?|min|sec|%)/i.test(unitInEnglish(unit)))
    throw new Question(
      `${header} is no number of users, but it can say where they are. How many are there in all?`,
      'users',
    );
  warnIfFar('The traffic lies', raw, network.sites, log);
  if (options.users !== null)
    log.note(`The weights, ${total} in all, are scaled to ${counted(options.users, 'user')}.`);
  else if (countsPeople(header))
    log.warn(
      `${header} counts people, and all ${total} are taken as connected at once. Scale them to a number of users.`,
    );

  const shape = parts.every((part) => part.shape === parts[0].shape) ? parts[0].shape : 'points';
  const source = { polygons: ' in polygons', counters: ' from the cells’ counters', points: '' }[shape];
  const isWhole = shape === 'counters' && options.area === null;
  const counters = isWhole && { counters: parts.flatMap((part) => part.counters ?? []) };
  return {
    assumed: withLayer(planSet, { name, points, ...counters }, options.addTraffic, log),
    summary: `${counted(totalUsers(points), 'user')}${source}, at ${counted(points.length, 'point')}`,
    positions: points,
    shown: shape === 'points' ? {} : { spread: thinnedTraffic(points) },
  };
}

/** A sheet of counters often has the cells' coordinates too, and its users don't stand on the masts. */
function requireClearShape(reader: ValueReader, network: Network): void {
  const names = new Set(enabledCells(network).map(({ cell }) => cell.name.trim()));
  if (!reader.table.rows.some((row) => names.has(reader.text('name')(row)))) return;
  throw new Question('The rows have both positions and the names of cells. Where are the users?', 'columns', [
    { label: 'Over each cell’s area', options: { columns: { lat: '', lon: '' } } },
    { label: 'At the positions', options: { columns: { name: '' } } },
  ]);
}

function weighed(reader: ValueReader): Weighed[] {
  const { table, mapping, options, log } = reader;
  if (mapping.users === undefined) {
    const candidates = numericColumns(table, mapping);
    if (candidates.length > 0 && options.columns.users === undefined) {
      const question = whichColumn(table, 'users', candidates, 'No column was recognised as');
      question.answers.push({ label: 'None: every row counts the same', options: { columns: { users: '' } } });
      throw question;
    }
    log.warn('There is no column of users, so every row counts as one.');
    return table.rows.map((row) => ({ ...row, users: 1 }));
  }
  const read = reader.number('users');
  const rows = log.readEach(table.rows, (row) => {
    const users = read(row);
    if (users === undefined) throw new BadRow(`It has nothing under ${reader.header('users')}.`);
    return { ...row, users };
  });
  const peopled = rows.filter(({ users }) => users > 0);
  if (peopled.length < rows.length)
    log.note(`With no users, ${counted(rows.length - peopled.length, 'row')} made no point.`);
  return peopled;
}
