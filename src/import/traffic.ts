import type { Row } from '../formats/table.ts';
import { evenlyOver, type Place, placesAround, polygonAreaM2, positionsIn } from '../network/area.ts';
import type { NetworkChange } from '../network/edits.ts';
import { InputError } from '../network/errors.ts';
import { isInRange, positionFields, usersField } from '../network/fields.ts';
import { distanceM, offset } from '../network/geo.ts';
import { limits, requireAtMost } from '../network/limits.ts';
import { activePlan, baselinePlan, type Portfolio } from '../network/portfolio.ts';
import { allPoints, enabledCells, nextId, totalUsers } from '../network/queries.ts';
import type { Network, TrafficPoint } from '../network/schema.ts';
import { scaledTo } from '../network/traffic.ts';
import { counted, formatCount, listed, quoted } from '../network/words.ts';
import { RasterSampler } from '../radio/raster.ts';
import { BadRow, type Findings, Question } from './findings.ts';
import { keyOf } from './headers.ts';
import { numericColumns, whichColumn } from './mapping.ts';
import type { Outcome } from './outcome.ts';
import { isWithin, positionReader } from './positions.ts';
import { projectionExamples, projectionFor } from './projections.ts';
import type { Reader } from './reader.ts';

/** A row, with its number of users. */
type Weighed = Row & { users: number };

const farM = 50_000;
const finestSpacingM = 60;
const mostPolygonPoints = 100_000;

export function trafficShapeOf({ table, mapping }: Reader): 'polygons' | 'counters' | 'points' {
  if (table.rows.some((row) => row.polygons !== undefined)) return 'polygons';
  return mapping.name !== undefined && mapping.lat === undefined && mapping.lon === undefined ? 'counters' : 'points';
}

export function importTraffic(reader: Reader, portfolio: Portfolio, name: string): Outcome {
  const { options, findings } = reader;
  const shape = trafficShapeOf(reader);
  const { network } = activePlan(portfolio);
  if (shape === 'points') requireClearShape(reader, network);
  const rows = weighed(reader);
  const read = { polygons: fromPolygons, counters: fromCounters, points: fromPoints }[shape];
  const raw = read(rows, reader, network).filter((point) => isWithin(point, options.area));
  if (raw.length === 0) throw new InputError('No row could be read as traffic with some users.');
  requireAtMost(raw.length, limits.points, 'traffic points');

  const points = options.users === null ? raw : scaledTo(raw, options.users);
  const [header, total] = [reader.header('users'), formatCount(totalUsers(raw))];
  if (points.some(({ users }) => users > usersField.max))
    throw new Question(
      `${header} adds up to ${total}, far more than are ever connected at once. How many users are there in all?`,
      'users',
    );
  const unit = /[([](.+)[)\]]/.exec(header)?.[1] ?? /[kmgt]b(ytes?|ps|its?)?$/i.exec(header)?.[0];
  if (options.users === null && unit !== undefined && /^([kmgt]i?b|bytes?|bits?|min|sec|%)/i.test(unit))
    throw new Question(
      `${header} is no number of users, but it can say where they are. How many are there in all?`,
      'users',
    );
  const some = raw.filter((_, index) => index % Math.ceil(raw.length / 50) === 0);
  if (network.sites.length > 0 && !some.some((point) => network.sites.some((site) => distanceM(site, point) < farM)))
    findings.warn(`The traffic lies over ${farM / 1000} km from the sites. Check which column is the latitude.`);
  if (options.users !== null)
    findings.note(`The weights, ${total} in all, are scaled to ${counted(options.users, 'user')}.`);
  else if (/^(pop|subscr|inhab)/.test(keyOf(header)))
    findings.warn(
      `${header} counts people, and all ${total} are taken as connected at once. Scale them to a number of users.`,
    );

  const source = { polygons: ' in polygons', counters: ' from the cells’ counters', points: '' }[shape];
  return {
    ...layerChanges(portfolio, { name, points }, options.addTraffic, findings),
    summary: `${counted(totalUsers(points), 'user')}${source}, at ${counted(points.length, 'point')}`,
    positions: points,
  };
}

export function trafficOf(users: number, portfolio: Portfolio, findings: Findings): Outcome {
  const { network } = activePlan(portfolio);
  if (totalUsers(allPoints(network)) > 0) {
    const scaling = (own: Network): NetworkChange[] => {
      const factor = users / totalUsers(allPoints(own));
      return own.traffic
        .filter(() => Number.isFinite(factor))
        .flatMap((layer): NetworkChange[] => [
          { type: 'traffic-remove', id: layer.id },
          {
            type: 'traffic-add',
            layer: { ...layer, points: layer.points.map((point) => ({ ...point, users: factor * point.users })) },
          },
        ]);
    };
    const summary = `the traffic scaled to ${counted(users, 'user')}`;
    return {
      summary,
      positions: allPoints(network),
      plan: scaling(network),
      baseline: scaling(baselinePlan(portfolio).network),
    };
  }
  if (enabledCells(network).length === 0)
    throw new InputError('There are no cells to spread users around. Import or add some first.');
  const points = evenlyOver(placesAround(network), users);
  return {
    ...layerChanges(portfolio, { name: 'Even traffic', points }, false, findings),
    summary: `${counted(users, 'user')}, spread evenly over the network’s area`,
    positions: points,
  };
}

function layerChanges(
  portfolio: Portfolio,
  layer: { name: string; points: TrafficPoint[] },
  keep: boolean,
  findings: Findings,
): Pick<Outcome, 'plan' | 'baseline'> {
  const id = nextId(portfolio.plans.flatMap(({ network }) => network.traffic));
  const changesTo = ({ traffic }: Network): NetworkChange[] => [
    ...(keep ? [] : traffic).map((old) => ({ type: 'traffic-remove' as const, id: old.id })),
    { type: 'traffic-add', layer: { id, ...layer } },
  ];
  const { network } = activePlan(portfolio);
  if (!keep && network.traffic.length > 0)
    findings.note(`It replaces the project’s traffic, of ${counted(totalUsers(allPoints(network)), 'user')}.`);
  return { plan: changesTo(network), baseline: changesTo(baselinePlan(portfolio).network) };
}

/** A sheet of counters often has the cells' coordinates too, and its users don't stand on the masts. */
function requireClearShape(reader: Reader, network: Network): void {
  const names = new Set(enabledCells(network).map(({ cell }) => cell.name.trim()));
  if (!reader.table.rows.some((row) => names.has(reader.text('name')(row)))) return;
  throw new Question('The rows have both positions and the names of cells. Where are the users?', 'columns', [
    { label: 'Over each cell’s area', options: { columns: { lat: '', lon: '' } } },
    { label: 'At the positions', options: { columns: { name: '' } } },
  ]);
}

function weighed(reader: Reader): Weighed[] {
  const { table, mapping, options, findings } = reader;
  if (mapping.users === undefined) {
    const candidates = numericColumns(table, mapping);
    if (candidates.length > 0 && options.columns.users === undefined) {
      const question = whichColumn(table, 'users', candidates, 'No column was recognised as');
      question.answers.push({ label: 'None: every row counts the same', options: { columns: { users: '' } } });
      throw question;
    }
    findings.warn('There is no column of users, so every row counts as one.');
    return table.rows.map((row) => ({ ...row, users: 1 }));
  }
  const read = reader.number('users');
  const rows = findings.readEach(table.rows, (row) => {
    const users = read(row);
    if (users === undefined) throw new BadRow(`It has nothing under ${reader.header('users')}.`);
    return { ...row, users };
  });
  const peopled = rows.filter(({ users }) => users > 0);
  if (peopled.length < rows.length)
    findings.note(`With no users, ${counted(rows.length - peopled.length, 'row')} made no point.`);
  return peopled;
}

function fromPoints(rows: Weighed[], reader: Reader): TrafficPoint[] {
  const read = positionReader(reader);
  return reader.findings.readEach(rows, (row) => {
    const position = read(row);
    if (position === undefined) throw new BadRow('It has no position.');
    return { ...position, users: row.users };
  });
}

/** Each feature's users, spread evenly over its polygons. Points may be among them. */
function fromPolygons(rows: Weighed[], reader: Reader): TrafficPoint[] {
  const crs = reader.options.crs ?? reader.table.crs;
  const project =
    crs === undefined
      ? undefined
      : projectionFor(
          crs,
          rows.slice(0, 200).flatMap(({ polygons }) => polygons?.[0][0].slice(0, 1) ?? []),
          reader.findings,
        );
  const inDegrees = ([x, y]: [number, number]): [number, number] => {
    const { lon, lat } = project?.(x, y) ?? { lon: x, lat: y };
    if (isInRange(lon, positionFields.lon) && isInRange(lat, positionFields.lat)) return [lon, lat];
    throw new Question(
      `A polygon has a corner at ${x}, ${y}, which is no longitude and latitude. Name the projection: ${projectionExamples}.`,
      'crs',
    );
  };
  const features = rows.flatMap(({ polygons, users }) =>
    polygons === undefined
      ? []
      : { users, polygons: polygons.map((rings) => rings.map((ring) => ring.map(inDegrees))) },
  );
  const allUsers = features.reduce((sum, { users }) => sum + users, 0);
  const spread = features.flatMap(({ users, polygons }) => {
    const areasM2 = polygons.map((rings) => Math.max(1, polygonAreaM2(rings)));
    const wholeM2 = areasM2.reduce((sum, areaM2) => sum + areaM2);
    return polygons.flatMap((rings, part) => {
      const share = (users * areasM2[part]) / wholeM2;
      const count = Math.ceil(Math.min(areasM2[part] / finestSpacingM ** 2, (mostPolygonPoints * share) / allUsers));
      const positions = positionsIn(rings, Math.max(1, count));
      return positions.map((position) => ({ ...position, users: share / positions.length }));
    });
  });
  return [
    ...spread,
    ...fromPoints(
      rows.filter(({ polygons }) => polygons === undefined),
      reader,
    ),
  ];
}

/** Each cell's users, spread evenly over where it is the best server. */
function fromCounters(rows: Weighed[], reader: Reader, network: Network): TrafficPoint[] {
  const { findings } = reader;
  const cells = new Map(enabledCells(network).map((sited) => [sited.cell.name.trim(), sited]));
  if (cells.size === 0)
    throw new InputError('It gives users by cell, and the project has no cells. Import the cells first.');
  const readName = reader.text('name');
  const lineOf = new Map<string, number>();
  for (const row of reader.table.rows) {
    const earlier = lineOf.get(readName(row));
    if (earlier !== undefined && cells.has(readName(row))) {
      const where = `${reader.table.rowNoun}s ${earlier} and ${row.line}`;
      throw new Question(
        `The cell ${quoted(readName(row))} is on ${where}. Filter the rows down to one period, such as the busy hour.`,
        'where',
      );
    }
    lineOf.set(readName(row), row.line);
  }

  const areas = bestServerAreas(network);
  const unserving: string[] = [];
  const points = findings.readEach(rows, (row) => {
    const sited = cells.get(readName(row));
    if (sited === undefined) throw new BadRow(`The project has no cell ${quoted(readName(row))} that is switched on.`);
    const area = areas.get(sited.cell.id);
    if (area !== undefined) return evenlyOver(area, row.users);
    unserving.push(sited.cell.name);
    const angle = ((sited.cell.azimuthDeg ?? 0) * Math.PI) / 180;
    return [{ ...offset(sited.site, 50 * Math.sin(angle), 50 * Math.cos(angle)), users: row.users }];
  });
  const absent = [...cells.keys()].filter((name) => !lineOf.has(name));
  if (unserving.length > 0)
    findings.warn(
      `Some cells are the best server nowhere, so their users stand 50 m in front of them: ${listed(unserving)}.`,
    );
  if (absent.length > 0)
    findings.warn(`With no row, ${counted(absent.length, 'cell')} got no users: ${listed(absent)}.`);
  return points.flat();
}

/** By cell id. Users who were counted had coverage, so holes are left out. */
function bestServerAreas(network: Network): Map<number, Place[]> {
  const places = placesAround(network);
  const { bestServerId, covered } = new RasterSampler().sample(network, [
    { id: 1, name: '', points: evenlyOver(places, 1) },
  ]);
  const areas = new Map<number, Place[]>();
  places.forEach((place, index) => {
    if (!covered[index]) return;
    if (!areas.has(bestServerId[index])) areas.set(bestServerId[index], []);
    areas.get(bestServerId[index])?.push(place);
  });
  return areas;
}
