import { blockBitsByCqi, blockMs, cqiLine, hsdpaSpreadingFactor } from '../../radio/cqi-table.ts';
import { toDb } from '../../radio/units.ts';
import type { Terminals } from './terminals.ts';

/** What the cells transmit, and what each terminal hears of it all. */
interface Downlink {
  transmittedMw: Float64Array;
  heardMw: Float64Array;
}

/** Every cell's HSDPA channel. A user has it from its best server alone, for as long as its demand takes. */
export class SharedChannel {
  /** Per cell: what it sends the channel with. */
  readonly powerMw: Float64Array;
  readonly #terminals: Terminals;
  readonly #downlink: Downlink;

  constructor(terminals: Terminals, downlink: Downlink) {
    this.powerMw = new Float64Array(terminals.stations.maxMw.length);
    this.#terminals = terminals;
    this.#downlink = downlink;
  }

  /** `othersMw` is what each cell's common and dedicated channels need. */
  takeWhatIsLeft(othersMw: Float64Array): void {
    const { maxMw, radio } = this.#terminals.stations;
    for (let cell = 0; cell < maxMw.length; cell++)
      this.powerMw[cell] = Math.max(radio.hsdpaLeastShare * maxMw[cell], maxMw[cell] - othersMw[cell]);
  }

  /** While it is this terminal's turn, during which its server is at full power. */
  rateKbps(terminal: number): number {
    const { starts, cells, gains, stations } = this.#terminals;
    const { orthogonality, hsdpaControlShare, hsdpaResendShare } = stations.radio;
    const { transmittedMw, heardMw } = this.#downlink;
    const server = cells[starts[terminal]];
    const gain = gains[starts[terminal]];
    const signalMw = (1 - hsdpaControlShare) * this.powerMw[server] * gain;
    const ownCellMw = (1 - orthogonality) * stations.maxMw[server] * gain;
    const elsewhereMw = heardMw[terminal] - transmittedMw[server] * gain;
    const sinrDb = toDb((hsdpaSpreadingFactor * signalMw) / (ownCellMw + elsewhereMw));
    return ((1 - hsdpaResendShare) * blockBitsAt(sinrDb)) / blockMs;
  }

  /** The share of the time that a terminal's demand takes. */
  time(terminal: number): number {
    return this.#terminals.demandsKbps[terminal] / this.rateKbps(terminal);
  }

  /** For each HSDPA user among the first `count`, served or not: its rate, in the time that the other served users leave. */
  throughputsKbps(count: number, served: Int32Array): Float64Array {
    const terminals = this.#terminals;
    const ownTimes = new Float64Array(count);
    const cellTimes = new Float64Array(this.powerMw.length);
    for (const terminal of served) {
      ownTimes[terminal] = this.time(terminal);
      cellTimes[terminals.serverOf(terminal)] += ownTimes[terminal];
    }
    const kbps: number[] = [];
    for (let terminal = 0; terminal < count; terminal++) {
      const othersTime = cellTimes[terminals.serverOf(terminal)] - ownTimes[terminal];
      if (terminals.isHsdpa(terminal)) kbps.push(this.rateKbps(terminal) * Math.max(0, 1 - othersTime));
    }
    return Float64Array.from(kbps);
  }
}

function blockBitsAt(sinrDb: number): number {
  const cqi = (sinrDb - cqiLine.sinrDb) / cqiLine.dbPerStep + cqiLine.cqi;
  if (!(cqi > 1)) return blockBitsByCqi[0];
  if (cqi >= blockBitsByCqi.length) return blockBitsByCqi[blockBitsByCqi.length - 1];
  const whole = Math.floor(cqi);
  return (whole + 1 - cqi) * blockBitsByCqi[whole - 1] + (cqi - whole) * blockBitsByCqi[whole];
}
