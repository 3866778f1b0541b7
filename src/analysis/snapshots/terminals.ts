import { fromDb, tie } from '../../radio/units.ts';
import type { BaseStations } from './base-stations.ts';
import type { User } from './random-users.ts';

/** A link under this share of the server's gain is weak. */
const weakShare = 0.01;

/** A line of users under one plan. Power control passes over them thousands of times, so they lie in flat arrays. */
export class Terminals {
  count = 0;
  /** By terminal: its links are those from its own start to the next one's. The first `legs` are its active set, strongest first. */
  starts = new Int32Array(1);
  legs = new Int32Array(0);
  /** By terminal, as in its `Bearer`. */
  activities = new Float64Array(0);
  uplinkShares = new Float64Array(0);
  downlinkRatios = new Float64Array(0);
  demandsKbps = new Float64Array(0);
  /** By link. */
  cells = new Int32Array(0);
  gains = new Float64Array(0);
  readonly stations: BaseStations;

  constructor(stations: BaseStations) {
    this.stations = stations;
  }

  /**
   * Finds the active set among all of a carrier's cells, and then thins the weak links. Each is kept with a chance in
   * proportion to its gain and counted at the threshold, so that on average no interference is lost.
   */
  add(user: User, carrier = 0): void {
    const allGains = this.stations.gainsTo(user, carrier);
    const { first } = this.stations.carriers[carrier];
    this.#makeRoom(allGains.length);
    const { cells, gains, count: terminal } = this;
    const active = activeSet(this.stations, first, allGains);
    let link = this.starts[terminal];
    for (const cell of active) {
      cells[link] = first + cell;
      gains[link++] = allGains[cell];
    }
    const threshold = weakShare * allGains[active[0]];
    let weakestLeg = Number.POSITIVE_INFINITY;
    for (const cell of active) weakestLeg = Math.min(weakestLeg, allGains[cell]);
    let owed = user.chance * threshold;
    for (let cell = 0; cell < allGains.length; cell++) {
      const gain = allGains[cell];
      if (gain >= weakestLeg && active.includes(cell)) continue;
      if (gain < threshold) {
        owed += gain;
        if (owed < threshold) continue;
        owed -= threshold;
      }
      cells[link] = first + cell;
      gains[link++] = Math.max(gain, threshold);
    }
    const { activity, uplinkShare, downlinkRatio, demandKbps } = this.stations.bearers[user.service];
    this.legs[terminal] = active.length;
    this.activities[terminal] = activity;
    this.uplinkShares[terminal] = uplinkShare;
    this.downlinkRatios[terminal] = downlinkRatio;
    this.demandsKbps[terminal] = demandKbps;
    this.starts[++this.count] = link;
  }

  serverOf(terminal: number): number {
    return this.cells[this.starts[terminal]];
  }

  isHsdpa(terminal: number): boolean {
    return this.demandsKbps[terminal] > 0;
  }

  /** Some terminals by their downlink, each kind in their order. */
  byBearer(terminals: Int32Array): { dedicated: Int32Array; hsdpa: Int32Array } {
    if (!this.stations.hasHsdpa) return { dedicated: terminals, hsdpa: new Int32Array(0) };
    const [dedicated, hsdpa] = [new Int32Array(terminals.length), new Int32Array(terminals.length)];
    let hsdpaCount = 0;
    for (let index = 0; index < terminals.length; index++) {
      if (this.isHsdpa(terminals[index])) hsdpa[hsdpaCount++] = terminals[index];
      else dedicated[index - hsdpaCount] = terminals[index];
    }
    return { dedicated: dedicated.subarray(0, terminals.length - hsdpaCount), hsdpa: hsdpa.subarray(0, hsdpaCount) };
  }

  /** Every leg of some terminals, in their order. */
  legsOf(terminals: Int32Array): { owners: Int32Array; cells: Int32Array } {
    const { starts, legs } = this;
    const size = terminals.reduce((sum, terminal) => sum + legs[terminal], 0);
    const [owners, cells] = [new Int32Array(size), new Int32Array(size)];
    for (let index = 0, next = 0; index < terminals.length; index++) {
      const terminal = terminals[index];
      for (let leg = 0; leg < legs[terminal]; leg++) {
        owners[next] = terminal;
        cells[next++] = this.cells[starts[terminal] + leg];
      }
    }
    return { owners, cells };
  }

  #makeRoom(links: number): void {
    if (this.count === this.legs.length) {
      const size = 2 * this.count + 256;
      this.starts = filled(new Int32Array(size + 1), this.starts);
      this.legs = filled(new Int32Array(size), this.legs);
      this.activities = filled(new Float64Array(size), this.activities);
      this.uplinkShares = filled(new Float64Array(size), this.uplinkShares);
      this.downlinkRatios = filled(new Float64Array(size), this.downlinkRatios);
      this.demandsKbps = filled(new Float64Array(size), this.demandsKbps);
    }
    const needed = this.starts[this.count] + links;
    if (needed > this.cells.length) {
      this.cells = filled(new Int32Array(2 * needed), this.cells);
      this.gains = filled(new Float64Array(2 * needed), this.gains);
    }
  }
}

/** `gains`, and the answer, count cells from `first`. */
function activeSet({ pilotMw, radio }: BaseStations, first: number, gains: Float64Array): number[] {
  let strongestMw = 0;
  for (let cell = 0; cell < gains.length; cell++)
    if (pilotMw[first + cell] * gains[cell] > strongestMw) strongestMw = pilotMw[first + cell] * gains[cell];
  const leastMw = strongestMw / fromDb(radio.handoverWindowDb) / tie;
  const candidates: number[] = [];
  for (let cell = 0; cell < gains.length; cell++)
    if (pilotMw[first + cell] * gains[cell] >= leastMw) candidates.push(cell);
  const isAbove = (a: number, b: number): number =>
    Number(pilotMw[first + a] * gains[a] > pilotMw[first + b] * gains[b] * tie);
  return candidates.sort((a, b) => isAbove(b, a) - isAbove(a, b)).slice(0, radio.activeSetSize);
}

function filled<Values extends Int32Array | Float64Array>(larger: Values, values: Values): Values {
  larger.set(values);
  return larger;
}
