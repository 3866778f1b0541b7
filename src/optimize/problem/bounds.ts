import { boundsOfTurns, isAzimuthWithinBounds, turnBoundsDeg } from '../../network/azimuths.ts';
import { carrierNamed, carrierOf, dividedByBaseline } from '../../network/carriers.ts';
import { tidy } from '../../network/defaults.ts';
import type { Cell, Network } from '../../network/schema.ts';
import { sharedAntennas } from '../../network/shared-antennas.ts';
import type { Settings } from '../../schemas/run-settings.ts';

/** The powers that a cell may take, in rising order. There are none if its bounds lie further off than `maxStepDb`. */
export function levelsDbm(cell: Cell, stepDb: number, maxStepDb: number | null = null): number[] {
  if (cell.locked) return [cell.cpichDbm];
  const levels = stepsWithin(cell.cpichMinDbm, cell.cpichMaxDbm, stepDb, cell.cpichDbm);
  return levels.filter((dbm) => tidy(Math.abs(dbm - cell.cpichDbm)) <= (maxStepDb ?? Infinity));
}

/** The tilts that a cell may take, in rising order. */
export function tiltsDeg(cell: Cell, stepDeg: number): number[] {
  return cell.locked ? [cell.tiltDeg] : stepsWithin(cell.tiltMinDeg, cell.tiltMaxDeg, stepDeg, cell.tiltDeg);
}

/** The turns from its azimuth that a cell may take, in rising order. */
export function turnsDeg(cell: Cell, stepDeg: number): number[] {
  const bounds = turnBoundsDeg(cell);
  return cell.locked || bounds === null ? [0] : stepsWithin(...bounds, stepDeg, 0);
}

/** The steps up from the minimum, and the present value if that is within bounds. */
function stepsWithin(min: number, max: number, step: number, present: number): number[] {
  const length = Math.floor(tidy((max - min) / step)) + 1;
  const values = Array.from({ length }, (_, index) => Math.max(min, Math.min(max, tidy(min + index * step))));
  if (present >= min && present <= max && !values.includes(present)) values.push(present);
  return values.sort((a, b) => a - b);
}

export function isWithinBounds(cell: Cell): boolean {
  return cell.cpichDbm >= cell.cpichMinDbm && cell.cpichDbm <= cell.cpichMaxDbm;
}

export function isTiltWithinBounds(cell: Cell): boolean {
  return cell.tiltDeg >= cell.tiltMinDeg && cell.tiltDeg <= cell.tiltMaxDeg;
}

/** Whether a run must change a cell, to bring it within its bounds. */
export function isOutOfBounds(cell: Cell, { tilt, azimuth }: Pick<Settings, 'tilt' | 'azimuth'>): boolean {
  const fits = isWithinBounds(cell) && (!tilt || isTiltWithinBounds(cell)) && (!azimuth || isAzimuthWithinBounds(cell));
  return !cell.locked && !fits;
}

export function nearestLevel(levels: number[], value: number): number {
  return levels.reduce(
    (best, level, index) => (Math.abs(level - value) < Math.abs(levels[best] - value) ? index : best),
    0,
  );
}

export function reorients({ tilt, azimuth }: Settings): boolean {
  return tilt || azimuth;
}

/**
 * The network as a run sees it. Every cell that it may not change is locked, and now moves only if an unlocked one on
 * its antenna does. Each cell has its antenna's bounds for this run. Users stay on their carriers, whatever the plan.
 */
export function scoped(whole: Network, settings: Settings): Network {
  const { onlyCellIds, onlyCarriers } = settings;
  const network = whole.baselineSites ? whole : dividedByBaseline({ network: whole, baseline: whole });
  const ids = onlyCellIds && new Set(onlyCellIds);
  const carriers = onlyCarriers?.map((name) => carrierNamed(network, name).name);
  const antennas = new Map(sharedAntennas(network).flatMap((cells) => cells.map((cell) => [cell, cells])));
  const isChosen = (cell: Cell): boolean =>
    (ids?.has(cell.id) ?? true) && (carriers?.includes(carrierOf(network, cell).name) ?? true);
  const sites = network.sites.map((site) => ({
    ...site,
    cells: site.cells.map((cell) => ({
      ...cell,
      ...antennaBounds(antennas.get(cell) ?? [cell], settings),
      locked: cell.locked || !isChosen(cell),
    })),
  }));
  return { ...network, sites };
}

/** A lock on one cell holds the antenna, and so do bounds that have nothing in common. */
function antennaBounds(
  cells: Cell[],
  { tilt, azimuth, maxTurnDeg, turnStepDeg }: Settings,
): Pick<Cell, 'tiltMinDeg' | 'tiltMaxDeg' | 'azimuthBoundsDeg'> {
  const [{ tiltDeg, azimuthDeg }] = cells;
  const common = (ranges: [number, number][], isFree: boolean, present: number): [number, number] => {
    const [least, most] = [Math.max(...ranges.map(([low]) => low)), Math.min(...ranges.map(([, high]) => high))];
    return isFree && least <= most && !cells.some(({ locked }) => locked) ? [least, most] : [present, present];
  };
  const [tiltMinDeg, tiltMaxDeg] = common(
    cells.map((cell) => [cell.tiltMinDeg, cell.tiltMaxDeg]),
    tilt,
    tiltDeg,
  );
  const usualDeg = turnStepDeg * Math.floor(tidy(maxTurnDeg / turnStepDeg));
  const stated = cells.map(turnBoundsDeg).filter((bounds) => bounds !== null);
  const turns = common(stated.length > 0 ? stated : [[-usualDeg, usualDeg]], azimuth, 0);
  return {
    tiltMinDeg,
    tiltMaxDeg,
    azimuthBoundsDeg: azimuthDeg === null ? undefined : boundsOfTurns(azimuthDeg, turns),
  };
}
