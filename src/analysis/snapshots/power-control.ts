import { ascending, LinkMatrix } from './link-matrix.ts';
import { SharedChannel } from './shared-channel.ts';
import type { Terminals } from './terminals.ts';

const tolerance = 1e-4;
const mostRounds = 400;

/** Every user's power on both links, adjusted in rounds until the cells' totals settle. */
export class PowerControl {
  /** Per cell: all that it receives, what it would need to transmit, and what it does. */
  readonly receivedMw: Float64Array;
  readonly neededMw: Float64Array;
  readonly transmittedMw: Float64Array;
  /**
   * Per terminal, served or not: its Io, what it would need to transmit, and what each of its legs would.
   * On HSDPA the last is its server's mean over time, which is kept up only while it is served.
   */
  readonly heardMw: Float64Array;
  readonly uplinkMw: Float64Array;
  readonly downlinkMw: Float64Array;
  /** Per terminal: the cell that it obeys. */
  readonly controllers: Int32Array;
  readonly sharedChannel: SharedChannel;
  readonly #terminals: Terminals;
  /** In this order, the processor can predict where each loop over legs ends. */
  readonly #byLegs: Int32Array;
  readonly #dedicatedByLegs: Int32Array;
  readonly #toCells: LinkMatrix;
  readonly #toTerminals: LinkMatrix;
  readonly #ueNoiseMw: Float64Array;

  /** It starts as an empty network, which the first `count` terminals may join. */
  constructor(terminals: Terminals, count: number) {
    const { stations, starts, legs, cells, gains } = terminals;
    const owners = new Int32Array(starts[count]);
    for (let terminal = 0; terminal < count; terminal++) owners.fill(terminal, starts[terminal], starts[terminal + 1]);
    this.#terminals = terminals;
    this.#byLegs = ascending(legs.subarray(0, count));
    const { dedicated, hsdpa } = terminals.byBearer(this.#byLegs);
    this.#dedicatedByLegs = dedicated;
    this.#toCells = new LinkMatrix(stations.maxMw.length, cells.subarray(0, owners.length), owners, gains);
    this.#toTerminals = new LinkMatrix(count, owners, cells, gains);
    this.#ueNoiseMw = new Float64Array(count).fill(stations.ueNoiseMw);
    this.receivedMw = stations.noiseMw.slice();
    this.neededMw = stations.commonMw.slice();
    this.transmittedMw = stations.commonMw.map((mw, cell) => Math.min(mw, stations.maxMw[cell]));
    this.heardMw = new Float64Array(count);
    this.uplinkMw = new Float64Array(count);
    this.downlinkMw = new Float64Array(count);
    this.controllers = new Int32Array(count);
    this.sharedChannel = new SharedChannel(terminals, this);
    this.#adjustUplink();
    this.#adjustDownlink();
    this.#adjustHsdpa(hsdpa);
  }

  uplinkLoad(cell: number): number {
    return 1 - this.#terminals.stations.noiseMw[cell] / this.receivedMw[cell];
  }

  /** Those who ask for more than their limit get the limit. Each counts for the share of time that it is active. */
  settle(served: Int32Array): void {
    this.#settleUplink(served);
    this.#settleDownlink(served);
  }

  #settleUplink(served: Int32Array): void {
    const { activities, stations } = this.#terminals;
    const { noiseMw, ueMaxMw } = stations;
    const { uplinkMw } = this;
    const meanMw = new Float64Array(uplinkMw.length);
    const nextMw = new Float64Array(noiseMw.length);
    for (let round = 0, isSettled = false; round < mostRounds && !isSettled; round++) {
      for (let index = 0; index < served.length; index++) {
        const terminal = served[index];
        meanMw[terminal] = activities[terminal] * Math.min(ueMaxMw, uplinkMw[terminal]);
      }
      this.#toCells.receive(meanMw, noiseMw, nextMw);
      isSettled = update(this.receivedMw, nextMw);
      this.#adjustUplink();
    }
  }

  #settleDownlink(served: Int32Array): void {
    const { activities, stations } = this.#terminals;
    const { commonMw, maxMw, linkMaxMw } = stations;
    const { neededMw, downlinkMw } = this;
    const { dedicated, hsdpa } = this.#terminals.byBearer(served);
    const { owners, cells } = this.#terminals.legsOf(dedicated);
    const nextMw = new Float64Array(maxMw.length);
    for (let round = 0, isSettled = false; round < mostRounds && !isSettled; round++) {
      neededMw.set(commonMw);
      for (let leg = 0; leg < owners.length; leg++)
        neededMw[cells[leg]] += activities[owners[leg]] * Math.min(linkMaxMw[cells[leg]], downlinkMw[owners[leg]]);
      this.#adjustHsdpa(hsdpa);
      for (let index = 0; index < hsdpa.length; index++) {
        const server = this.#terminals.serverOf(hsdpa[index]);
        neededMw[server] += Math.min(linkMaxMw[server], downlinkMw[hsdpa[index]]);
      }
      for (let cell = 0; cell < maxMw.length; cell++) nextMw[cell] = Math.min(neededMw[cell], maxMw[cell]);
      isSettled = update(this.transmittedMw, nextMw);
      this.#adjustDownlink();
    }
  }

  /**
   * What a terminal must transmit for signal / (received − signal) to reach its ratio. The leg that needs
   * the least decides, since a terminal obeys any cell that tells it to turn down.
   */
  #adjustUplink(): void {
    const { starts, legs, cells, gains, uplinkShares } = this.#terminals;
    const { receivedMw, uplinkMw, controllers } = this;
    const order = this.#byLegs;
    for (let rank = 0; rank < order.length; rank++) {
      const terminal = order[rank];
      let best = starts[terminal];
      for (let link = best + 1, end = best + legs[terminal]; link < end; link++)
        if (receivedMw[cells[link]] * gains[best] < receivedMw[cells[best]] * gains[link]) best = link;
      controllers[terminal] = cells[best];
      uplinkMw[terminal] = uplinkShares[terminal] * (receivedMw[cells[best]] / gains[best]);
    }
  }

  /**
   * What each leg must transmit. All send the same power, and the receiver adds up their ratios. A signal
   * is no interference to itself, which is exact here for one leg or equal ones, and first-order otherwise.
   */
  #adjustDownlink(): void {
    const { starts, legs, cells, gains, downlinkRatios, stations } = this.#terminals;
    const { orthogonality } = stations.radio;
    const { transmittedMw, heardMw, downlinkMw } = this;
    const order = this.#dedicatedByLegs;
    this.#toTerminals.receive(transmittedMw, this.#ueNoiseMw, heardMw);
    for (let rank = 0; rank < order.length; rank++) {
      const terminal = order[rank];
      let sum = 0;
      let sumOfSquares = 0;
      for (let link = starts[terminal], end = link + legs[terminal]; link < end; link++) {
        const ratioPerMw = gains[link] / (heardMw[terminal] - orthogonality * transmittedMw[cells[link]] * gains[link]);
        sum += ratioPerMw;
        sumOfSquares += ratioPerMw * ratioPerMw;
      }
      downlinkMw[terminal] = 1 / (sum / downlinkRatios[terminal] + ((1 - orthogonality) * sumOfSquares) / sum);
    }
  }

  /** Call it while `neededMw` has only the common and dedicated channels. */
  #adjustHsdpa(users: Int32Array): void {
    const { sharedChannel, downlinkMw } = this;
    if (this.#terminals.stations.hasHsdpa) sharedChannel.takeWhatIsLeft(this.neededMw);
    for (let index = 0; index < users.length; index++) {
      const terminal = users[index];
      downlinkMw[terminal] = sharedChannel.time(terminal) * sharedChannel.powerMw[this.#terminals.serverOf(terminal)];
    }
  }
}

/** Says whether every value was already within the tolerance. */
function update(values: Float64Array, next: Float64Array): boolean {
  const isSettled = next.every((value, cell) => Math.abs(value - values[cell]) <= tolerance * value);
  values.set(next);
  return isSettled;
}
