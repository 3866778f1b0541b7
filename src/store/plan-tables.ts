import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { find } from '../network/apply-changes.ts';
import { InputError } from '../network/errors.ts';
import { isInRange, positionFields, usersField } from '../network/fields.ts';
import { type BlobSource, groundSchema } from '../network/ground/schema.ts';
import { parse } from '../network/parse.ts';
import { activePlan } from '../network/plan-set.ts';
import {
  antennaSchema,
  carrierSchema,
  type Network,
  type PlanSet,
  radioSchema,
  serviceSchema,
  siteSchema,
  type TrafficPoint,
  trafficLayerSchema,
} from '../network/schema.ts';
import { validateNetwork } from '../network/validation.ts';
import { requireBlobs } from './blobs.ts';
import { readNetwork, writeNetwork } from './network-tables.ts';
import { selectRows } from './rows.ts';

export function readPlanSet(db: Database): PlanSet {
  const [project] = selectRows<{ name: string; activeId: number; baselineId: number }>(
    db,
    'SELECT name, active_plan_id AS active_id, baseline_plan_id AS baseline_id FROM project',
  );
  if (project === undefined)
    throw new InputError('The project is damaged: its settings are missing. Open a backup or another copy of it.');
  const { name, ...roles } = project;
  const plans = selectRows<{ id: number; name: string }>(db, 'SELECT id, name FROM plans ORDER BY id');
  try {
    const planSet = {
      ...roles,
      plans: plans.map((plan) => ({ ...plan, network: valid({ name, ...readNetwork(db, plan.id) }) })),
    };
    for (const id of Object.values(roles)) find(planSet.plans, id);
    for (const { network } of planSet.plans) requireBlobs(db, network);
    return planSet;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
    throw new InputError(
      `The project holds what Pilotplan never writes. Correct it, or open a backup.\n${error.message}`,
    );
  }
}

const storedSchema = z.object({
  radio: radioSchema,
  services: z.array(serviceSchema),
  carriers: z.array(carrierSchema).optional(),
  antennas: z.array(antennaSchema),
  sites: z.array(siteSchema),
  traffic: z.array(z.object({ counters: trafficLayerSchema.shape.counters })),
  ground: groundSchema.optional(),
});

/** Any program can edit a project's tables, and a value out of range could hang a run. */
function valid(network: Network): Network {
  parse(storedSchema, network);
  const isBad = ({ lat, lon, users }: TrafficPoint): boolean =>
    !(isInRange(lat, positionFields.lat) && isInRange(lon, positionFields.lon) && isInRange(users, usersField));
  for (const layer of network.traffic) if (layer.points.some(isBad)) parse(trafficLayerSchema, layer);
  validateNetwork(network);
  return network;
}

/** Rewrites what differs from `stored`, or everything if nothing is stored. `incoming` has any new blobs. */
export function writePlanSet(db: Database, planSet: PlanSet, stored?: PlanSet, incoming?: BlobSource): void {
  const { plans, activeId, baselineId } = planSet;
  db.prepare('UPDATE project SET name = ?, active_plan_id = ?, baseline_plan_id = ?').run(
    activePlan(planSet).network.name,
    activeId,
    baselineId,
  );
  for (const { id } of stored?.plans ?? []) {
    if (!plans.some((plan) => plan.id === id)) db.prepare('DELETE FROM plans WHERE id = ?').run(id);
  }
  for (const plan of plans) {
    const before = stored?.plans.find(({ id }) => id === plan.id);
    if (plan === before) continue;
    db.prepare(before ? 'UPDATE plans SET name = ? WHERE id = ?' : 'INSERT INTO plans (name, id) VALUES (?, ?)').run(
      plan.name,
      plan.id,
    );
    writeNetwork(db, plan.id, plan.network, before?.network);
    if (plan.network.ground !== before?.network.ground)
      requireBlobs(db, plan.network, stored ? incoming : plan.network.blobOf);
  }
}
