import { InputError } from '../../../network/errors.ts';
import { mechanicalTiltOf } from '../../../network/mechanical-tilt.ts';
import type { Network } from '../../../network/schema.ts';
import { antennasOn } from '../../../network/shared-antennas.ts';
import { counted } from '../../../network/wording.ts';
import { controllerAdvice } from './controllers.ts';
import type { Scope } from './pilot-changes.ts';
import { grouped, type KnownCell, namesOf, type TiltChange, type TiltUnit, tenthsOf, type Vendor } from './vendor.ts';

/** Why a tilt is in no change file. */
export const obstacles = {
  format: 'this format holds no tilts',
  unit: 'no tilt motor is known',
  mechanical: 'the mechanical tilt is unknown',
  bracket: 'the plan and the baseline differ in the mechanical tilt',
  range: 'the new tilt is less than the mechanical one',
  shared: 'a cell with another tilt or direction has the same motor',
};

/** What somebody must do to an antenna. Its cell is the first of those that change. */
export interface CrewJob extends KnownCell {
  cells: KnownCell[];
  turns: boolean;
  /** Set if the tilt is part of the job. */
  obstacle?: keyof typeof obstacles;
}

const tilts = ({ cell, old = cell }: KnownCell): boolean => cell.tiltDeg !== old.tiltDeg;
const turns = ({ cell, old = cell }: KnownCell): boolean => bearingOf(cell.azimuthDeg) !== bearingOf(old.azimuthDeg);
const bearingOf = (azimuthDeg: number | null): number | null => azimuthDeg && azimuthDeg % 360;
const keyOf = ({ station, address }: TiltUnit): string => JSON.stringify([station?.name, address]).toLowerCase();

export function movesAntenna(known: KnownCell): boolean {
  return tilts(known) || turns(known);
}

/** Every new tilt and azimuth, as either a command to a motor or a job for the crew. */
export function antennaChanges(
  network: Network,
  { vendor, cells, controllers, only }: Scope,
  notes: string[],
): { commands: TiltChange[]; jobs: CrewJob[] } {
  const byId = new Map(cells.map((known) => [known.cell.id, known]));
  const moved = network.sites
    .flatMap((site) => antennasOn(network, site))
    .map((antenna) => antenna.flatMap(({ id }) => byId.get(id) ?? []))
    .filter((antenna) => antenna.some(movesAntenna));
  const owners = moved.map((antenna) => antenna.flatMap(({ cell }) => controllers.get(cell.id) ?? []).at(0));
  const strays = moved.filter((_, index) => owners[index] === undefined).flat();
  if (only !== undefined && strays.length > 0)
    throw new InputError(`No RNC is known for the changed antennas of ${namesOf(strays, 20)}.\n${controllerAdvice}`);

  const uses = moved.length === 0 ? [] : cells.flatMap((known) => usesOf(known, vendor));
  const users = grouped(uses, ({ unit }) => keyOf(unit));
  const [commands, jobs] = [new Map<string, TiltChange>(), [] as CrewJob[]];
  for (const antenna of moved.filter((_, index) => only === undefined || owners[index] === only)) {
    const tilted = antenna.some(tilts) ? commandsFor(antenna, vendor, users) : [];
    const obstacle = typeof tilted === 'string' ? tilted : undefined;
    for (const command of typeof tilted === 'string' ? [] : tilted)
      if (!commands.has(keyOf(command))) commands.set(keyOf(command), command);
    const changing = antenna.filter(movesAntenna);
    if (obstacle !== undefined || antenna.some(turns))
      jobs.push({ ...changing[0], cells: antenna, turns: antenna.some(turns), obstacle });
  }
  notes.push(...crewNotes(jobs, vendor));
  const rounded = [...commands.values()].filter(({ cell }) => tenthsOf(cell.tiltDeg) / 10 !== cell.tiltDeg);
  if (rounded.length > 0) notes.push(`Tilts are rounded to 0.1° in ${namesOf(rounded)}.`);
  const level = [...commands.values()].filter(({ from }) => from === 0);
  if (level.length > 0)
    notes.push(
      `The rollback sets an electrical tilt of 0° in ${namesOf(level)}. If only the mechanical tilt was imported, import the electrical one too.`,
    );
  return { commands: [...commands.values()].filter(({ from, to }) => from !== to), jobs };
}

type Use = KnownCell & { unit: TiltUnit };

function usesOf(known: KnownCell, vendor: Vendor): Use[] {
  return (vendor.tilts?.unitsOf(known) ?? []).map((unit) => ({ ...known, unit }));
}

/** A command for each of the antenna's motors, or what stands in the way. */
function commandsFor(
  antenna: KnownCell[],
  vendor: Vendor,
  users: Map<string, Use[]>,
): TiltChange[] | keyof typeof obstacles {
  if (vendor.tilts === undefined) return 'format';
  const units = antenna.flatMap((known) => usesOf(known, vendor)).map(({ unit }) => unit);
  if (units.length === 0) return 'unit';
  const [first] = antenna.filter(tilts);
  const { site, cell, old = cell } = first;
  const moving = [...antenna, ...units.flatMap((unit) => users.get(keyOf(unit)) ?? [])];
  const movesAlike = (other: KnownCell): boolean =>
    other.site === site &&
    bearingOf(other.cell.azimuthDeg) === bearingOf(cell.azimuthDeg) &&
    other.cell.tiltDeg === cell.tiltDeg &&
    (other.old ?? old).tiltDeg === old.tiltDeg;
  if (!moving.every(movesAlike)) return 'shared';
  const mechanical = new Set(moving.flatMap((other) => mechanicalTiltOf(other.cell) ?? []));
  if (mechanical.size !== 1) return 'mechanical';
  const [mechanicalDeg] = mechanical;
  if (moving.some((other) => (mechanicalTiltOf(other.old ?? other.cell) ?? mechanicalDeg) !== mechanicalDeg))
    return 'bracket';
  const [from, to] = [old, cell].map(({ tiltDeg }) => tenthsOf(tiltDeg - mechanicalDeg));
  if (to < Math.min(0, from)) return 'range';
  return units.map((unit) => ({ ...first, ...unit, kind: 'tilt', from, to }));
}

function crewNotes(jobs: CrewJob[], vendor: Vendor): string[] {
  const advice = {
    format: 'A vendor’s own format can set them by motor.',
    unit: `If there is one, import ${vendor.tilts?.advice}.`,
    mechanical: 'Import it, with the electrical tilt.',
    bracket: 'The order gives the plan’s.',
    range: 'The bracket must be moved.',
    shared: 'Import the right addresses.',
  };
  const turned = jobs.filter((job) => job.turns);
  return [
    ...(turned.length > 0 ? [`The work order has ${counted(turned.length, 'azimuth')}: ${namesOf(turned)}.`] : []),
    ...[...grouped(jobs, ({ obstacle }) => obstacle)].flatMap(([obstacle, some]) =>
      obstacle === undefined
        ? []
        : `The work order has ${counted(some.length, 'tilt')}, since ${obstacles[obstacle]}: ${namesOf(some)}. ${advice[obstacle]}`,
    ),
  ];
}
