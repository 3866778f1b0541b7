import { groundWarnings } from '../../network/ground/status.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { hasHsdpa } from '../../network/services.ts';
import { partedByTilt, partedWords } from '../../network/shared-antennas.ts';
import { counted, formatCount } from '../../network/wording.ts';
import { isShadowed, shareOfUsers } from '../../radio/crowd.ts';
import { coverageOf, findServers } from '../../radio/load/active-sets.ts';
import { solveAdmission } from '../../radio/load/admission.ts';
import { shareInReach } from '../../radio/load/uplink.ts';
import { buildModel, type Model, presentPilotsMw } from '../../radio/model.ts';
import { fromDb } from '../../radio/units.ts';
import type { Finding } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { isOutOfBounds, levelsDbm, reorients, scoped, tiltsDeg, turnsDeg } from '../problem/bounds.ts';
import { costFor } from '../problem/costs/cost.ts';

/** A smaller share of users out of reach is normal at the edge of any network. */
const notableShare = 0.02;
/** No live network is offered this many times its capacity, so the traffic is probably a population. */
const farPastCapacity = 4;

export function preflight(whole: Network, settings: Settings): Finding[] {
  const network = scoped(whole, settings);
  const { radio } = network;
  const movesAntennas = reorients(settings);
  const cells = enabledCells(network).map(({ cell }) => cell);
  // Shadowing puts a few users out of reach anywhere. What is amiss is traffic that even the median gains can't reach.
  const model = buildModel({ ...network, radio: { ...radio, shadowingDb: 0 } });
  const findings: Finding[] = groundWarnings(network).map((text) => ({ fatal: false, text }));

  const conflict = settingsConflict(network, settings);
  if (conflict !== null) return [{ fatal: true, text: conflict }];

  const outOfBounds = cells.filter((cell) => isOutOfBounds(cell, settings));
  const hasChoice = cells.some(
    (cell) =>
      levelsDbm(cell, radio.cpichStepDb, settings.maxStepDb).length > 1 ||
      tiltsDeg(cell, radio.tiltStepDeg).length > 1 ||
      turnsDeg(cell, settings.turnStepDeg).length > 1,
  );
  if (!hasChoice && outOfBounds.length === 0) {
    const which =
      settings.onlyCellIds === null && settings.onlyCarriers === null ? 'Every cell' : 'Every selected cell';
    findings.push({
      fatal: true,
      text:
        (settings.maxStepDb ?? Infinity) < radio.cpichStepDb
          ? `The largest step, ${settings.maxStepDb} dB, is smaller than the CPICH step of ${radio.cpichStepDb} dB, so no pilot can move.`
          : `${which} is locked or off, or has no room between its bounds. Unlock some, or widen their bounds.`,
    });
  }
  if (outOfBounds.length > 0) {
    const others = outOfBounds.length > 1 ? ` and ${outOfBounds.length - 1} more` : '';
    findings.push({
      fatal: false,
      text: `Outside their bounds, and so sure to change, even for the worse: ${outOfBounds[0].name}${others}.`,
    });
  }

  const parted = movesAntennas ? partedByTilt(network) : [];
  if (parted.length > 0) findings.push({ fatal: false, text: partedWords(parted) });

  // A start within its bounds is itself a plan that reaches its own coverage.
  if (settings.coverageTarget !== null || outOfBounds.length > 0) {
    const crowd = isShadowed(radio) ? buildModel(network) : model;
    const target = settings.coverageTarget ?? coverageOf(crowd, presentPilotsMw(crowd));
    const most = mostCoverage(crowd, settings);
    // Other orientations might yet cover more.
    if (most < target)
      findings.push({
        fatal: !movesAntennas,
        text:
          unreachableWords(target, most) +
          (movesAntennas ? ` New ${settings.tilt ? 'tilts' : 'azimuths'} may or may not close the gap.` : ''),
      });
  }
  const unreached = 1 - mostCoverage(model, { ...settings, maxStepDb: null });
  if (unreached > notableShare) {
    const text = `${percent(unreached, 1)} of users are out of reach of every pilot, even at its maximum. They still load the cells, and will pull the plan their way.`;
    findings.push({ fatal: false, text });
  }

  const { start, cell, gain } = model.links;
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

  const { trafficFactor } = solveAdmission(model, findServers(model, presentPilotsMw(model)), 'capacity', {
    tolerance: 0.01,
  });
  if (trafficFactor * farPastCapacity < 1) {
    findings.push({
      fatal: false,
      text: `The traffic is ${formatCount(Math.round(1 / trafficFactor))} times what this network can carry. Traffic is the users connected at once, usually under 1 % of a population. Scale it before you trust a plan.`,
    });
  }
  return findings;
}

/** Why a run has nothing to aim at, or why the limits on its changes can't bring every cell within its bounds. */
export function settingsConflict(network: Network, settings: Settings): string | null {
  const { maxChanges, maxStepDb } = settings;
  if (costFor(settings, network.radio) === 'throughput' && !hasHsdpa(network))
    return 'The throughput aim needs a service on HSDPA, and the network has none. Choose a mix of services with HSDPA, or another aim.';
  const outOfBounds = enabledCells(network)
    .map(({ cell }) => cell)
    .filter((cell) => isOutOfBounds(cell, settings));
  const stuck = outOfBounds.find((cell) => levelsDbm(cell, network.radio.cpichStepDb, maxStepDb).length === 0);
  if (stuck !== undefined)
    return `Cell "${stuck.name}" needs more than the largest step, ${maxStepDb} dB, to come within its bounds. Allow a larger step, widen its bounds, or lock it.`;
  if (outOfBounds.length > (maxChanges ?? Infinity))
    return `It takes ${counted(outOfBounds.length, 'change')} to bring every cell within its bounds, "${outOfBounds[0].name}" among them, and the limit is ${maxChanges}. Allow more changes, widen the bounds, or lock those cells.`;
  return null;
}

/** Coverage is planned at a fixed load, so a stronger pilot never lowers it: the strongest plan covers the most. */
export function mostCoverage(model: Model, { maxStepDb }: Settings): number {
  const strongestMw = Float64Array.from(model.cells, (cell) =>
    fromDb(Math.max(...levelsDbm(cell, model.radio.cpichStepDb, maxStepDb))),
  );
  return coverageOf(model, strongestMw);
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
