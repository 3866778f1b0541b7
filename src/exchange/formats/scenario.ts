import { z } from 'zod';
import { applyChanges } from '../../network/apply-changes.ts';
import { isAssumed } from '../../network/assumed-values.ts';
import type { CellPatch, NetworkChange } from '../../network/changes.ts';
import { createCell, defaultRadio, defaultServices } from '../../network/defaults.ts';
import { InputError } from '../../network/errors.ts';
import { carrierFields, cellFields } from '../../network/fields.ts';
import { limits, requireAtMost } from '../../network/limits.ts';
import { parse, parseJson } from '../../network/parse.ts';
import { cellsById, differ, isTurned, type PlanPair } from '../../network/plan.ts';
import { allCells, allPoints } from '../../network/queries.ts';
import {
  antennaSchema,
  assumableKeys,
  type Cell,
  carrierSchema,
  cellSchema,
  counterSchema,
  type Network,
  radioSchema,
  serviceSchema,
  siteSchema,
  trafficPointSchema,
} from '../../network/schema.ts';
import { nameSchema, numberSchema } from '../../network/schema-parts.ts';
import { validateNetwork } from '../../network/validation.ts';
import type { Check } from '../../schemas/check.ts';
import { type Settings, settingsSchema } from '../../schemas/run-settings.ts';
import { groundFrom, groundMembers, scenarioBlobsSchema, scenarioGroundSchema } from './scenario-ground.ts';

const format = 'pilotplan-scenario';
const version = 1;

const scenarioCellSchema = cellSchema
  .omit({ id: true })
  .partial()
  .extend({
    name: nameSchema,
    baselineCpichDbm: numberSchema(cellFields.cpichDbm).optional(),
    baselineTiltDeg: numberSchema(cellFields.tiltDeg).optional(),
    baselineAzimuthDeg: numberSchema(cellFields.azimuthDeg).optional(),
    baselineAssumed: cellSchema.shape.assumed,
  });

const scenarioSchema = z.strictObject({
  format: z.literal(format),
  version: z.literal(version, { error: `must be ${version}` }),
  name: nameSchema.optional(),
  radio: radioSchema.partial().optional(),
  services: z.array(z.preprocess(overDefaultService, serviceSchema)).optional(),
  carriers: z.array(carrierSchema.extend({ weight: numberSchema(carrierFields.weight).default(1) })).default([]),
  antennas: z.array(antennaSchema).default([]),
  sites: z
    .array(siteSchema.omit({ id: true }).extend({ added: z.boolean().optional(), cells: z.array(scenarioCellSchema) }))
    .default([]),
  traffic: z.array(trafficPointSchema).default([]),
  counters: z.array(counterSchema).optional(),
  ground: scenarioGroundSchema.optional(),
  blobs: scenarioBlobsSchema.default({}),
  // A run from before the setting existed kept every gain.
  optimizedWith: settingsSchema.extend({ skipSmallGains: z.boolean().default(false) }).optional(),
  planChecksum: z.number().optional(),
});

/** A plan and its baseline, and the settings of the run that its plan came from, if one is on record. */
export interface Scenario extends PlanPair {
  optimizedWith?: Settings;
  /** Only a project keeps one. */
  check?: Check;
}

/** A service with a default one's name needs only the values that differ, and one on HSDPA needs no downlink Eb/N0. */
function overDefaultService(service: unknown): unknown {
  if (typeof service !== 'object' || service === null || !('name' in service)) return service;
  const unused = 'bearer' in service && service.bearer === 'hsdpa' && { downlinkEbNoDb: 0 };
  return { ...unused, ...defaultServices.find(({ name }) => name === service.name), ...service };
}

export function readScenario(text: string, fallbackName: string): Scenario {
  const scenario = parse(scenarioSchema, scenarioJson(text));
  let cellCount = 0;
  const baselines: { id: number; patch: CellPatch }[] = [];
  const network: Network = {
    name: scenario.name ?? fallbackName,
    radio: { ...defaultRadio, ...scenario.radio },
    services: scenario.services ?? defaultServices,
    ...(scenario.carriers.length > 0 && { carriers: scenario.carriers }),
    antennas: scenario.antennas,
    sites: scenario.sites.map(({ added, ...site }, index) => ({
      id: index + 1,
      ...site,
      cells: site.cells.map(({ baselineCpichDbm, baselineTiltDeg, baselineAzimuthDeg, baselineAssumed, ...given }) => {
        const cell = createCell({ id: ++cellCount, ...given });
        const old = {
          cpichDbm: baselineCpichDbm ?? cell.cpichDbm,
          tiltDeg: baselineTiltDeg ?? cell.tiltDeg,
          ...(baselineAzimuthDeg !== undefined && cell.azimuthDeg !== null && { azimuthDeg: baselineAzimuthDeg }),
        };
        // The plan may have lowered the maximum power too, and a scenario doesn't keep the old one.
        const maxPowerDbm = Math.max(cell.maxPowerDbm, old.cpichDbm);
        const assumed = baselineAssumed ?? cell.assumed;
        if (differ(old, cell) || baselineAssumed)
          baselines.push({ id: cell.id, patch: { ...old, maxPowerDbm, assumed } });
        return cell;
      }),
    })),
    traffic:
      scenario.traffic.length === 0
        ? []
        : [
            {
              id: 1,
              name: 'Traffic',
              points: scenario.traffic,
              ...(scenario.counters && { counters: scenario.counters }),
            },
          ],
  };
  validateNetwork(network);
  if (scenario.ground !== undefined) Object.assign(network, groundFrom(scenario.ground, scenario.blobs, network));
  const undoing: NetworkChange[] = [
    ...(baselines.length === 0 ? [] : [{ type: 'cells-update', updates: baselines } as const]),
    ...scenario.sites.flatMap(({ added }, index) => (added ? [{ type: 'site-remove', id: index + 1 } as const] : [])),
  ];
  const baseline = undoing.length === 0 ? network : applyChanges(network, undoing).network;
  return {
    network,
    baseline,
    optimizedWith:
      scenario.planChecksum === checksumOf(network, scenario.optimizedWith) ? scenario.optimizedWith : undefined,
  };
}

/** Shows whether what a run sets has been edited since `optimizedWith` was written. */
function checksumOf(network: Network, settings?: Settings): number {
  const values = allCells(network).flatMap(({ cell }) => [
    cell.cpichDbm,
    cell.tiltDeg,
    ...(settings?.azimuth ? [cell.azimuthDeg ?? 0] : []),
  ]);
  return values.reduce((sum, value) => (Math.imul(sum, 1_000_003) + Math.round(1e6 * value)) >>> 0, 1);
}

function scenarioJson(text: string): object {
  const json = parseJson(text);
  if (typeof json !== 'object' || json === null || !('format' in json) || json.format !== format) {
    throw new InputError(`It is JSON, but not a scenario: a scenario has "format": "${format}".`);
  }
  if ('version' in json && typeof json.version === 'number' && json.version > version) {
    throw new InputError(
      `It is a version ${json.version} scenario, from a newer Pilotplan. Update Pilotplan to open it.`,
    );
  }
  requireWithinLimits(json);
  return json;
}

/** Before the schema, which would take minutes over millions of members. */
function requireWithinLimits(json: object): void {
  const listAt = (owner: unknown, key: string): unknown[] => {
    const value: unknown = Reflect.get(Object(owner), key);
    return Array.isArray(value) ? value : [];
  };
  const cellCount = listAt(json, 'sites').reduce(
    (count: number, site) => count + (listAt(site, 'cells').length || 1),
    0,
  );
  requireAtMost(cellCount, limits.cells, 'cells');
  requireAtMost(listAt(json, 'traffic').length, limits.points, 'traffic points');
}

/** Writes every value, defaults too, with a line per cell and per point so that a diff shows what changed. */
export function writeScenario(network: Network, baseline: Network = network, optimizedWith?: Settings): string {
  const olds = cellsById(baseline);
  const isOld = ({ id }: Cell): boolean => olds.has(id);
  // A baseline with no site left could not be evaluated.
  const sharesCells = network.sites.some(({ cells }) => cells.some(isOld));
  const sites = network.sites.map(({ name, lat, lon, cells }) => {
    const isAdded = sharesCells && cells.length > 0 && !cells.some(isOld);
    const opening = JSON.stringify({ name, lat, lon, ...(isAdded && { added: true }) }).slice(0, -1);
    const lines = cells.map((cell) => cellLine(cell, olds.get(cell.id) ?? cell));
    return `${opening},"cells":${list(lines, 2)}}`;
  });
  // A scenario has one layer, so it can't say which of several the counters are for.
  const counters = (network.traffic.length === 1 && network.traffic[0].counters) || [];
  const members = {
    format: JSON.stringify(format),
    version,
    name: JSON.stringify(network.name),
    ...(optimizedWith && {
      optimizedWith: JSON.stringify(optimizedWith),
      planChecksum: checksumOf(network, optimizedWith),
    }),
    radio: JSON.stringify(network.radio),
    services: listOf(network.services),
    ...(network.carriers && { carriers: listOf(network.carriers) }),
    ...(network.antennas.length > 0 && { antennas: listOf(network.antennas) }),
    sites: list(sites, 1),
    traffic: listOf(allPoints(network)),
    ...(counters.length > 0 && { counters: listOf(counters) }),
    ...groundMembers(network),
  };
  const lines = Object.entries(members).map(([key, value]) => `  "${key}": ${value}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

function cellLine(cell: Cell, old: Cell): string {
  const baseline = differ(cell, old) && {
    baselineCpichDbm: old.cpichDbm,
    baselineTiltDeg: old.tiltDeg,
    ...(isTurned(cell, old) && { baselineAzimuthDeg: old.azimuthDeg }),
  };
  // The baseline that is read back has its own pilot, tilt and azimuth, and all else from the plan.
  const marks = assumableKeys.filter((key) => isAssumed(key === 'heightM' ? cell : old, key));
  const oldMarks = marks.join() !== (cell.assumed ?? []).join() && { baselineAssumed: marks };
  const { id, antenna, extras, ...fields } = cell;
  const hasExtras = Object.keys(extras).length > 0;
  return JSON.stringify({
    ...fields,
    ...baseline,
    ...oldMarks,
    antenna: antenna ?? undefined,
    ...(hasExtras && { extras }),
  });
}

function listOf(items: object[]): string {
  const lines = items.map((item) => JSON.stringify(item));
  return list(lines, 1);
}

function list(lines: string[], depth: number): string {
  const indent = '  '.repeat(depth);
  return lines.length === 0 ? '[]' : `[\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}]`;
}
