import { isAzimuthWithinBounds } from '../../network/azimuths.ts';
import { cellsById, isReoriented, type PlanPair } from '../../network/plan.ts';
import type { Cell, Network } from '../../network/schema.ts';
import { sharedAntennas } from '../../network/shared-antennas.ts';
import { formatCount } from '../../network/wording.ts';
import { fromDb } from '../../radio/units.ts';
import type { CellResult, Evaluation } from '../../schemas/figures.ts';
import type { Reason, ReasonKind } from '../../schemas/run.ts';
import { isTiltWithinBounds, isWithinBounds } from '../problem/bounds.ts';
import type { ChangeEffect, Tally } from './change-effects.ts';

interface Clause {
  kind: ReasonKind;
  text: string;
  /** Roughly how many users' worth it is, to rank a change's clauses by. */
  weight: number;
}

/** A cell before or after its change. */
interface Side {
  cell: Cell;
  loads: CellResult;
}

interface Setting {
  network: Network;
  nameOf: (id: number) => string;
  wasOverloaded: (id: number) => boolean;
}

/** Fewer users than this would read as none. */
const fewestUsers = 0.05;
/** A second clause must weigh this share of the first. */
const leastSecond = 0.2;
/** A user who has no pilot loses more than one who changes cell. */
const pilotWeight = 4;

/** A short reason for each change: the one or two things that it does most. `baseline` is where the changes start. */
export function reasonsFor(
  effects: ChangeEffect[],
  { network, baseline }: PlanPair,
  figures: { before: Evaluation; after: Evaluation },
): Reason[] {
  const [olds, news] = [sidesOf(baseline, figures.before), sidesOf(network, figures.after)];
  const setting: Setting = {
    network,
    nameOf: (id) => (news.get(id) ?? olds.get(id))?.cell.name ?? '',
    wasOverloaded: (id) => {
      const { uplinkLoad = 0, downlinkLoad = 0 } = olds.get(id)?.loads ?? {};
      return downlinkLoad > 1 || uplinkLoad > baseline.radio.maxUplinkLoad;
    },
  };
  const antennas = new Map(sharedAntennas(network).flatMap((cells) => cells.map(({ id }) => [id, cells])));
  return effects.flatMap((effect) => {
    const [old, now] = [olds.get(effect.id), news.get(effect.id)];
    if (old === undefined || now === undefined) return [];
    const [first, ...rest] = [...userClauses(effect, setting), ...signalClauses(effect, old, now, setting)].sort(
      (a, b) => b.weight - a.weight,
    );
    const ranked =
      first === undefined ? [] : [first, ...rest.filter(({ weight }) => weight >= leastSecond * first.weight)];
    const mates = isReoriented(old.cell, now.cell) ? antennas.get(effect.id)?.filter(({ id }) => id !== effect.id) : [];
    const clauses = [...boundsClause(old.cell, now.cell), ...ranked, ...antennaClause(mates ?? [])].slice(0, 2);
    const text = clauses.map((clause) => clause.text).join('; ') || 'has little effect of its own on users';
    return { id: effect.id, kinds: clauses.map(({ kind }) => kind), text: `${text[0].toUpperCase()}${text.slice(1)}.` };
  });
}

function sidesOf(network: Network, { cells: loads }: Evaluation): Map<number, Side> {
  const enabled = [...cellsById(network).values()].filter((cell) => cell.enabled);
  return new Map(enabled.map((cell, index) => [cell.id, { cell, loads: loads[index] }]));
}

function boundsClause(old: Cell, now: Cell): Clause[] {
  const tests = { pilot: isWithinBounds, tilt: isTiltWithinBounds, azimuth: isAzimuthWithinBounds };
  const { cpichDbm, tiltDeg, azimuthDeg } = old;
  const forced = Object.entries(tests)
    .filter(([, fits]) => fits(now) && !fits({ ...now, cpichDbm, tiltDeg, azimuthDeg }))
    .map(([name]) => name);
  if (forced.length === 0) return [];
  return [{ kind: 'bounds', text: `brings its ${forced.join(' and ')} within bounds`, weight: 0 }];
}

function antennaClause(mates: Cell[]): Clause[] {
  if (mates.length === 0) return [];
  return [
    {
      kind: 'shared-antenna',
      text: `shares its antenna with ${mates.map(({ name }) => name).join(' and ')}`,
      weight: 0,
    },
  ];
}

function userClauses(effect: ChangeEffect, { nameOf, wasOverloaded }: Setting): Clause[] {
  const about = (
    kind: ReasonKind,
    tally: Tally,
    worth: number,
    say: (users: string, cells: string) => string,
  ): Clause[] => {
    const ranked = [...tally].sort(([, a], [, b]) => b - a);
    const total = ranked.reduce((sum, [, users]) => sum + users, 0);
    if (total < fewestUsers) return [];
    const names = ranked
      .filter(([, users], place) => place === 0 || (place === 1 && users >= 0.15 * total))
      .map(([id]) => `${kind === 'takes-on' && wasOverloaded(id) ? 'overloaded ' : ''}${nameOf(id)}`);
    const named = ranked.slice(0, names.length).reduce((sum, [, users]) => sum + users, 0);
    const cells = named >= 0.9 * total ? names.join(' and ') : `${names.join(', ')} and others`;
    return [{ kind, text: say(usersWords(total), cells), weight: worth * total }];
  };
  const { handed, taken, held, keptCovered, newlyCovered } = effect;
  const covering: Clause = {
    kind: 'adds-coverage',
    text: `gives ${usersWords(newlyCovered)} a pilot`,
    weight: pilotWeight * newlyCovered,
  };
  return [
    ...about('hands-over', handed, 1, (users, cells) => `hands ${users} to ${cells}`),
    ...about('takes-on', taken, 1, (users, cells) => `takes ${users} from ${cells}`),
    ...about('holds', held, 0.8, (users, cells) => `keeps ${users} from going to ${cells}`),
    ...about(
      'keeps-coverage',
      keptCovered,
      pilotWeight,
      (users, cells) => `keeps a pilot for ${users} left by ${cells}`,
    ),
    ...(newlyCovered >= fewestUsers ? [covering] : []),
  ];
}

function signalClauses(effect: ChangeEffect, old: Side, now: Side, { network }: Setting): Clause[] {
  const { users, ownGainDb, interferenceFactor } = effect;
  const clauses: Clause[] = [];
  // Even an idle cell's interference and power matter to others.
  const worth = Math.max(1, users);
  const cut = 1 - interferenceFactor;
  if (cut >= 0.05) {
    const text = `interferes ${Math.min(99, Math.round(100 * cut))} % less with other cells’ users`;
    clauses.push({ kind: 'interference', text, weight: 0.6 * cut * worth });
  }
  if (ownGainDb >= 0.2 && users >= fewestUsers)
    clauses.push({
      kind: 'aim',
      text: `reaches its users ${ownGainDb.toFixed(1)} dB better`,
      weight: 0.15 * ownGainDb * users,
    });

  const freedW =
    ((fromDb(old.cell.cpichDbm) - fromDb(now.cell.cpichDbm)) * (1 + network.radio.commonChannelRatio)) / 1000;
  if (freedW >= 0.05) {
    const hsdpaW = Math.min(freedW, (now.loads.hsdpaPowerW ?? 0) - (old.loads.hsdpaPowerW ?? 0));
    const text =
      hsdpaW >= freedW / 2 && hsdpaW >= 0.05
        ? `frees ${hsdpaW.toFixed(1)} W for HSDPA`
        : `saves ${freedW.toFixed(1)} W on its common channels`;
    clauses.push({ kind: 'frees-power', text, weight: (worth * 1000 * freedW) / fromDb(now.cell.maxPowerDbm) });
  }
  return clauses;
}

function usersWords(users: number): string {
  const count = formatCount(users);
  return `${count} user${count === '1' ? '' : 's'}`;
}
