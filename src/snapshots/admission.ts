import { fromDb, tie } from '../radio/units.ts';
import { PowerControl } from './power-control.ts';
import type { Stations } from './stations.ts';
import type { Terminal } from './terminals.ts';

export const outages = ['rscp', 'ecIo', 'uplinkPower', 'downlinkPower', 'uplinkOverload', 'downlinkOverload'] as const;
export type Outage = (typeof outages)[number];

export interface Admission {
  served: Terminal[];
  /** How many users each reason put out. */
  out: Record<Outage, number>;
  /** With the served users alone. */
  powers: PowerControl;
}

/** Taking a user off lowers everyone else's power too, so a round sheds only part of a cell's excess. */
const shedShare = 0.4;

/**
 * Decides who is served. First go those whom even an empty network would fail, then the latest
 * arrivals in overloaded cells, and last those whom the remaining interference defeats.
 */
export function admit(stations: Stations, terminals: Terminal[]): Admission {
  const powers = new PowerControl(stations);
  const out = Object.fromEntries(outages.map((outage) => [outage, 0])) as Admission['out'];
  let served = terminals;
  /** Says whether anyone was removed. */
  const remove = (reasonFor: (terminal: Terminal) => Outage | undefined): boolean => {
    const before = served.length;
    served = served.filter((terminal) => {
      const reason = reasonFor(terminal);
      if (reason !== undefined) out[reason]++;
      return reason === undefined;
    });
    return served.length < before;
  };
  const failure = failureTest(stations, powers);

  remove(failure);
  for (let isOver = false; !isOver; ) {
    powers.settle(served);
    const shed = latestInOverload(stations, powers, served);
    isOver = !remove(shed.size > 0 ? (terminal): Outage | undefined => shed.get(terminal) : failure);
  }
  return { served, out, powers };
}

function failureTest(
  { radio, pilotMw, ueMaxMw, linkMaxMw }: Stations,
  powers: PowerControl,
): (terminal: Terminal) => Outage | undefined {
  const [minRscpMw, minEcIo] = [radio.minRscpDbm, radio.minEcIoDb].map((db) => fromDb(db) / tie);
  return (terminal: Terminal): Outage | undefined => {
    const server = terminal.cells[0];
    const rscpMw = pilotMw[server] * terminal.gains[0];
    if (rscpMw < minRscpMw) return 'rscp';
    if (rscpMw < minEcIo * powers.heardMw(terminal)) return 'ecIo';
    if (powers.uplinkMw(terminal) > ueMaxMw) return 'uplinkPower';
    return powers.downlinkMw(terminal) > linkMaxMw[server] ? 'downlinkPower' : undefined;
  };
}

function latestInOverload(
  { radio, maxMw, linkMaxMw }: Stations,
  powers: PowerControl,
  served: Terminal[],
): Map<Terminal, Outage> {
  const uplinkExcess = maxMw.map((_, cell) => shedShare * (powers.uplinkLoad(cell) - radio.maxUplinkLoad));
  const downlinkExcessMw = maxMw.map((mw, cell) => shedShare * (powers.neededMw[cell] - mw));
  const shed = new Map<Terminal, Outage>();
  for (let index = served.length - 1; index >= 0; index--) {
    const terminal = served[index];
    const { cells, legs, bearer } = terminal;
    const controller = cells[powers.controllingLeg(terminal)];
    let isInFullCell = false;
    for (let leg = 0; leg < legs; leg++) isInFullCell ||= downlinkExcessMw[cells[leg]] > 0;
    if (!isInFullCell && uplinkExcess[controller] <= 0) continue;

    shed.set(terminal, isInFullCell ? 'downlinkOverload' : 'uplinkOverload');
    uplinkExcess[controller] -= (bearer.activity * bearer.uplinkRatio) / (1 + bearer.uplinkRatio);
    const powerMw = powers.downlinkMw(terminal);
    for (let leg = 0; leg < legs; leg++)
      downlinkExcessMw[cells[leg]] -= bearer.activity * Math.min(linkMaxMw[cells[leg]], powerMw);
  }
  return shed;
}
