import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { coverageOf, shareOfUsers } from '../radio/loads.ts';
import { buildModel, type Model, presentPilotsMw } from '../radio/model.ts';
import { findServers } from '../radio/pilots.ts';
import { fromDb } from '../radio/units.ts';
import { shareInReach } from '../radio/uplink.ts';
import { isTiltWithinBounds, isWithinBounds, levelsDbm, tiltsDeg } from './levels.ts';
import { type Settings, scoped } from './settings.ts';

/** Something that would spoil a run. With a fatal one, there is no point in starting. */
export interface Finding {
  fatal: boolean;
  text: string;
}

/** A smaller share of users out of reach is normal at the edge of any network. */
const notableShare = 0.02;

export function preflight(whole: Network, settings: Settings): Finding[] {
  const network = scoped(whole, settings);
  const { radio } = network;
  const { tilt } = settings;
  const cells = enabledCells(network).map(({ cell }) => cell);
  const model = buildModel(network);
  const findings: Finding[] = [];

  const strays = cells.filter((cell) => !cell.locked && !(isWithinBounds(cell) && (!tilt || isTiltWithinBounds(cell))));
  const hasChoice = cells.some(
    (cell) => levelsDbm(cell, radio.cpichStepDb).length > 1 || (tilt && tiltsDeg(cell, radio.tiltStepDeg).length > 1),
  );
  if (!hasChoice && strays.length === 0) {
    const which = settings.onlyCellIds === null ? 'Every cell' : 'Every selected cell';
    findings.push({
      fatal: true,
      text: `${which} is locked or off, or has no room between its bounds. Unlock some, or widen their bounds.`,
    });
  }
  if (strays.length > 0) {
    const others = strays.length > 1 ? ` and ${strays.length - 1} more` : '';
    findings.push({
      fatal: false,
      text: `Outside their bounds, and so sure to change, even for the worse: ${strays[0].name}${others}.`,
    });
  }

  const target = settings.coverageTarget ?? coverageOf(model, findServers(model, presentPilotsMw(model)));
  const most = mostCoverage(model);
  // Other tilts might yet cover more.
  if (most < target)
    findings.push({
      fatal: !tilt,
      text: unreachableWords(target, most) + (tilt ? ' New tilts may or may not close the gap.' : ''),
    });
  if (1 - most > notableShare) {
    const text = `${percent(1 - most, 1)} of users are out of reach of every pilot, even at its maximum. They still load the cells, and will pull the plan their way.`;
    findings.push({ fatal: false, text });
  }

  const { start, cell, gain } = model.gains.near;
  const tooFar = shareOfUsers(model, (point) => {
    let demandMw = Infinity;
    for (let link = start[point]; link < start[point + 1]; link++)
      demandMw = Math.min(demandMw, model.cellNoiseMw[cell[link]] / gain[link]);
    return 1 - shareInReach(model, demandMw);
  });
  if (tooFar > notableShare) {
    findings.push({
      fatal: false,
      text: `${percent(tooFar, 1)} of users are too far for their terminals to reach any cell. No pilot can help them.`,
    });
  }
  return findings;
}

/** Coverage is planned at a fixed load, so a stronger pilot never lowers it: the strongest plan covers the most. */
export function mostCoverage(model: Model): number {
  const strongestMw = Float64Array.from(model.cells, (cell) =>
    fromDb(Math.max(...levelsDbm(cell, model.radio.cpichStepDb))),
  );
  return coverageOf(model, findServers(model, strongestMw));
}

export function unreachableWords(target: number, most: number): string {
  return (
    `No plan reaches the coverage target of ${percent(target)}: with every unlocked cell at its maximum CPICH, ` +
    `coverage is ${percent(most)}. Lower the target, raise the maxima, or add a site.`
  );
}

export function percent(share: number, decimals = 4): string {
  return `${Number((100 * share).toFixed(decimals))} %`;
}
