import { fromDb, tie } from '../../radio/units.ts';
import { type Outage, outages } from '../../schemas/check.ts';
import { PowerControl } from './power-control.ts';
import type { Terminals } from './terminals.ts';

export interface Admission {
  /** Their places in the line. */
  served: Int32Array;
  /** How many users each reason put out. */
  out: Record<Outage, number>;
  /** With the served users alone. */
  powers: PowerControl;
}

type Judge = (terminal: number) => Outage | undefined;

/** Taking a user off lowers everyone else's power too, so a round sheds only part of a cell's excess. */
const shedShare = 0.4;

/**
 * Decides who of the first `count` is served. First go those whom even an empty network would fail, then the latest
 * arrivals in overloaded cells, and last those whom the remaining interference defeats.
 * It gives up, leaving the rest undecided, once `isHopeless` says that those already out are too many.
 */
export function admit(terminals: Terminals, count: number, isHopeless?: (soFar: Admission) => boolean): Admission {
  const powers = new PowerControl(terminals, count);
  const out = Object.fromEntries(outages.map((outage) => [outage, 0])) as Admission['out'];
  let served = new Int32Array(count).map((_, terminal) => terminal);
  /** Says whether anyone was removed. */
  const remove = (reasonFor: Judge): boolean => {
    const before = served.length;
    let kept = 0;
    for (let index = 0; index < before; index++) {
      const reason = reasonFor(served[index]);
      if (reason === undefined) served[kept++] = served[index];
      else out[reason]++;
    }
    served = served.subarray(0, kept);
    return kept < before;
  };
  const failure = failureTest(terminals, powers);

  remove(failure);
  for (let isOver = false; !isOver && !isHopeless?.({ served, out, powers }); ) {
    powers.settle(served);
    const shed = latestInOverload(terminals, powers, served);
    isOver = !remove(shed.size > 0 ? (terminal): Outage | undefined => shed.get(terminal) : failure);
  }
  return { served, out, powers };
}

function failureTest({ stations, starts, cells, gains }: Terminals, powers: PowerControl): Judge {
  const { radio, pilotMw, ueMaxMw, linkMaxMw } = stations;
  const [minRscpMw, minEcIo] = [radio.minRscpDbm, radio.minEcIoDb].map((db) => fromDb(db) / tie);
  return (terminal: number): Outage | undefined => {
    const server = cells[starts[terminal]];
    const rscpMw = pilotMw[server] * gains[starts[terminal]];
    if (rscpMw < minRscpMw) return 'rscp';
    if (rscpMw < minEcIo * powers.heardMw[terminal]) return 'ecIo';
    if (powers.uplinkMw[terminal] > ueMaxMw) return 'uplinkPower';
    return powers.downlinkMw[terminal] > linkMaxMw[server] ? 'downlinkPower' : undefined;
  };
}

function latestInOverload(terminals: Terminals, powers: PowerControl, served: Int32Array): Map<number, Outage> {
  const { starts, legs, cells, activities, uplinkShares } = terminals;
  const { radio, maxMw, linkMaxMw } = terminals.stations;
  const uplinkExcess = maxMw.map((_, cell) => shedShare * (powers.uplinkLoad(cell) - radio.maxUplinkLoad));
  const downlinkExcessMw = maxMw.map((mw, cell) => shedShare * (powers.neededMw[cell] - mw));
  const shed = new Map<number, Outage>();
  for (let index = served.length - 1; index >= 0; index--) {
    const terminal = served[index];
    const isHsdpa = terminals.isHsdpa(terminal);
    const end = starts[terminal] + (isHsdpa ? 1 : legs[terminal]);
    const controller = powers.controllers[terminal];
    let isInFullCell = false;
    for (let link = starts[terminal]; link < end; link++) isInFullCell ||= downlinkExcessMw[cells[link]] > 0;
    if (!isInFullCell && uplinkExcess[controller] <= 0) continue;

    shed.set(terminal, isInFullCell ? 'downlinkOverload' : 'uplinkOverload');
    uplinkExcess[controller] -= activities[terminal] * uplinkShares[terminal];
    const powerMw = powers.downlinkMw[terminal];
    const activity = isHsdpa ? 1 : activities[terminal];
    for (let link = starts[terminal]; link < end; link++)
      downlinkExcessMw[cells[link]] -= activity * Math.min(linkMaxMw[cells[link]], powerMw);
  }
  return shed;
}
