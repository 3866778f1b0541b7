import type { Database } from 'better-sqlite3';
import { InputError } from '../network/errors.ts';
import type { Cell, Network, Radio, Service, Site, TrafficLayer, TrafficPoint } from '../network/schema.ts';
import { insertRows, selectRows } from './rows.ts';

type Flag = 'tma' | 'locked' | 'enabled';
type CellRow = Omit<Cell, Flag> & Record<Flag | 'siteId' | 'position', number>;

export function readNetwork(db: Database): Network {
  const [project] = selectRows<{ name: string }>(db, 'SELECT name FROM project');
  const [radio] = selectRows<Radio>(db, 'SELECT * FROM radio');
  if (project === undefined || radio === undefined) {
    throw new InputError('The project is damaged: its settings are missing. Open a backup or another copy of it.');
  }
  const sites = selectRows<Omit<Site, 'cells'>>(db, 'SELECT * FROM sites ORDER BY id').map(
    (site): Site => ({ ...site, cells: [] }),
  );
  const sitesById = new Map(sites.map((site) => [site.id, site]));
  for (const { siteId, position, ...cell } of selectRows<CellRow>(
    db,
    'SELECT * FROM cells ORDER BY site_id, position',
  )) {
    sitesById
      .get(siteId)
      ?.cells.push({ ...cell, tma: cell.tma === 1, locked: cell.locked === 1, enabled: cell.enabled === 1 });
  }
  const services = selectRows<Service & { position: number }>(db, 'SELECT * FROM services ORDER BY position');
  const pointsQuery = 'SELECT lat, lon, users FROM traffic_points WHERE layer_id = ? ORDER BY position';
  return {
    name: project.name,
    radio,
    services: services.map(({ position, ...service }) => service),
    sites,
    traffic: selectRows<Omit<TrafficLayer, 'points'>>(db, 'SELECT * FROM traffic_layers ORDER BY id').map((layer) => ({
      ...layer,
      points: selectRows<TrafficPoint>(db, pointsQuery, layer.id),
    })),
  };
}

/** Rewrites what differs from `stored`, or everything if nothing is stored. An edit shares what it leaves alone. */
export function writeNetwork(db: Database, network: Network, stored?: Network): void {
  db.prepare('UPDATE project SET name = ?').run(network.name);
  if (network.radio !== stored?.radio) {
    db.exec('DELETE FROM radio');
    insertRows(db, 'radio', [network.radio]);
  }
  if (network.services !== stored?.services) {
    db.exec('DELETE FROM services');
    insertRows(
      db,
      'services',
      network.services.map((service, position) => ({ position, ...service })),
    );
  }

  const sites = deleteChanged(db, 'sites', stored?.sites ?? [], network.sites);
  insertRows(
    db,
    'sites',
    sites.map(({ cells, ...site }) => site),
  );
  insertRows(
    db,
    'cells',
    sites.flatMap((site) => site.cells.map((cell, position) => ({ siteId: site.id, position, ...cell }))),
  );

  for (const { points, ...layer } of deleteChanged(db, 'traffic_layers', stored?.traffic ?? [], network.traffic)) {
    insertRows(db, 'traffic_layers', [layer]);
    insertRows(
      db,
      'traffic_points',
      points.map((point, position) => ({ layerId: layer.id, position, ...point })),
    );
  }
}

/** Deletes the rows that are gone or out of date, and returns the items to insert. */
function deleteChanged<Item extends { id: number }>(
  db: Database,
  table: string,
  stored: Item[],
  wanted: Item[],
): Item[] {
  const [had, wants] = [new Set(stored), new Set(wanted)];
  const remove = db.prepare(`DELETE FROM ${table} WHERE id = ?`);
  for (const item of stored) if (!wants.has(item)) remove.run(item.id);
  return wanted.filter((item) => !had.has(item));
}
