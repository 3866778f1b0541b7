import type { Database } from 'better-sqlite3';
import type { Antenna, Carrier, Cell, Network, Radio, Service, Site, TrafficPoint } from '../network/schema.ts';
import { insertRows, selectRows, withoutNulls } from './rows.ts';

type Flag = 'tma' | 'locked' | 'enabled' | 'ownAntenna' | 'powersAtAntenna';
type Json = 'extras' | 'assumed' | 'listedAntenna' | 'azimuthBoundsDeg';
type CellRow = Omit<Cell, Flag | Json> & Record<Flag | 'siteId' | 'position', number> & Record<Json, string>;
type AntennaRow = Pick<Antenna, 'name' | 'model' | 'gainDbi'> & Record<'horizontalDb' | 'verticalDb', string>;

export function readNetwork(db: Database, planId: number): Omit<Network, 'name'> {
  const rowsOf = <Row>(table: string, order: string): Row[] =>
    selectRows<Row & { planId: number }>(db, `SELECT * FROM ${table} WHERE plan_id = ? ORDER BY ${order}`, planId).map(
      ({ planId: _, ...row }) => row as Row,
    );
  const sites = rowsOf<Omit<Site, 'cells'>>('sites', 'id').map((site): Site => ({ ...site, cells: [] }));
  const sitesById = new Map(sites.map((site) => [site.id, site]));
  for (const {
    siteId,
    position,
    carrier,
    ownAntenna,
    powersAtAntenna,
    assumed,
    listedAntenna,
    azimuthBoundsDeg,
    ...cell
  } of rowsOf<CellRow>('cells', 'site_id, position')) {
    sitesById.get(siteId)?.cells.push({
      ...cell,
      tma: cell.tma === 1,
      locked: cell.locked === 1,
      enabled: cell.enabled === 1,
      extras: JSON.parse(cell.extras),
      ...(carrier !== null && { carrier }),
      ...(ownAntenna === 1 && { ownAntenna: true }),
      ...(powersAtAntenna !== null && { powersAtAntenna: powersAtAntenna === 1 }),
      ...(assumed !== null && { assumed: JSON.parse(assumed) }),
      ...(listedAntenna !== null && { listedAntenna: JSON.parse(listedAntenna) }),
      ...(azimuthBoundsDeg !== null && { azimuthBoundsDeg: JSON.parse(azimuthBoundsDeg) }),
    });
  }
  const pointsQuery = 'SELECT lat, lon, users FROM traffic_points WHERE plan_id = ? AND layer_id = ? ORDER BY position';
  const [stored] = rowsOf<{ ground: string }>('ground', 'plan_id');
  const listOf = <Item>(table: string): Item[] =>
    rowsOf<{ position: number }>(table, 'position').map(({ position, ...item }) => withoutNulls(item) as Item);
  const carriers = listOf<Carrier>('carriers');
  return {
    ...(carriers.length > 0 && { carriers }),
    ...(stored && { ground: JSON.parse(stored.ground) }),
    radio: rowsOf<Radio>('radio', 'plan_id')[0],
    services: listOf<Service>('services'),
    antennas: rowsOf<AntennaRow>('antennas', 'position').map(({ name, model, gainDbi, horizontalDb, verticalDb }) => ({
      name,
      ...(model !== null && { model }),
      gainDbi,
      horizontalDb: JSON.parse(horizontalDb),
      verticalDb: JSON.parse(verticalDb),
    })),
    sites,
    traffic: rowsOf<{ id: number; name: string; counters: string | null }>('traffic_layers', 'id').map(
      ({ counters, ...layer }) => ({
        ...layer,
        ...(counters !== null && { counters: JSON.parse(counters) }),
        points: selectRows<TrafficPoint>(db, pointsQuery, planId, layer.id),
      }),
    ),
  };
}

/** Rewrites what differs from `stored`, or everything if nothing is stored. An edit shares what it leaves alone. */
export function writeNetwork(db: Database, planId: number, network: Network, stored?: Network): void {
  const insert = (table: string, rows: object[], shared = {}): void =>
    insertRows(db, table, rows, { planId, ...shared });
  const numbered = (items: object[]): object[] => items.map((item, position) => ({ position, ...item }));
  const replace = (table: string, rows: object[]): void => {
    db.prepare(`DELETE FROM ${table} WHERE plan_id = ?`).run(planId);
    insert(table, rows);
  };
  /** Deletes the rows that are gone or out of date, and returns the items to insert. */
  const deleteChanged = <Item extends { id: number }>(table: string, before: Item[], wanted: Item[]): Item[] => {
    const [had, wants] = [new Set(before), new Set(wanted)];
    const remove = db.prepare(`DELETE FROM ${table} WHERE plan_id = ? AND id = ?`);
    for (const item of before) if (!wants.has(item)) remove.run(planId, item.id);
    return wanted.filter((item) => !had.has(item));
  };

  if (network.radio !== stored?.radio) replace('radio', [network.radio]);
  if (network.ground !== stored?.ground) replace('ground', network.ground ? [{ ground: network.ground }] : []);
  for (const list of ['services', 'carriers', 'antennas'] as const)
    if (network[list] !== stored?.[list]) replace(list, numbered(network[list] ?? []));

  const sites = deleteChanged('sites', stored?.sites ?? [], network.sites);
  insert(
    'sites',
    sites.map(({ cells, ...site }) => site),
  );
  insert(
    'cells',
    sites.flatMap((site) => site.cells.map((cell, position) => ({ siteId: site.id, position, ...cell }))),
  );

  for (const { points, ...layer } of deleteChanged('traffic_layers', stored?.traffic ?? [], network.traffic)) {
    insert('traffic_layers', [layer]);
    insert('traffic_points', numbered(points), { layerId: layer.id });
  }
}
