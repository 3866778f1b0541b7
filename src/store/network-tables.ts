import type { Database } from 'better-sqlite3';
import type { Cell, Network, Radio, Service, Site, TrafficLayer, TrafficPoint } from '../network/schema.ts';
import { insertRows, selectRows } from './rows.ts';

type Flag = 'tma' | 'locked' | 'enabled';
type CellRow = Omit<Cell, Flag> & Record<Flag | 'siteId' | 'position', number>;

export function readNetwork(db: Database, planId: number): Omit<Network, 'name'> {
  const rowsOf = <Row>(table: string, order: string): Row[] =>
    selectRows<Row & { planId: number }>(db, `SELECT * FROM ${table} WHERE plan_id = ? ORDER BY ${order}`, planId).map(
      ({ planId: _, ...row }) => row as Row,
    );
  const sites = rowsOf<Omit<Site, 'cells'>>('sites', 'id').map((site): Site => ({ ...site, cells: [] }));
  const sitesById = new Map(sites.map((site) => [site.id, site]));
  for (const { siteId, position, ...cell } of rowsOf<CellRow>('cells', 'site_id, position')) {
    sitesById
      .get(siteId)
      ?.cells.push({ ...cell, tma: cell.tma === 1, locked: cell.locked === 1, enabled: cell.enabled === 1 });
  }
  const pointsQuery = 'SELECT lat, lon, users FROM traffic_points WHERE plan_id = ? AND layer_id = ? ORDER BY position';
  return {
    radio: rowsOf<Radio>('radio', 'plan_id')[0],
    services: rowsOf<Service & { position: number }>('services', 'position').map(({ position, ...service }) => service),
    sites,
    traffic: rowsOf<Omit<TrafficLayer, 'points'>>('traffic_layers', 'id').map((layer) => ({
      ...layer,
      points: selectRows<TrafficPoint>(db, pointsQuery, planId, layer.id),
    })),
  };
}

/** Rewrites what differs from `stored`, or everything if nothing is stored. An edit shares what it leaves alone. */
export function writeNetwork(db: Database, planId: number, network: Network, stored?: Network): void {
  const insert = (table: string, rows: object[]): void =>
    insertRows(
      db,
      table,
      rows.map((row) => ({ planId, ...row })),
    );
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
  if (network.services !== stored?.services)
    replace(
      'services',
      network.services.map((service, position) => ({ position, ...service })),
    );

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
    insert(
      'traffic_points',
      points.map((point, position) => ({ layerId: layer.id, position, ...point })),
    );
  }
}
