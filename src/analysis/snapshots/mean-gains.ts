import type { Vector } from '../../network/geo.ts';
import type { CellGain } from '../../radio/propagation/cell-gain.ts';

const unknown = -1;

/** The gains to one place, without shadowing. Each is worked out when first asked for, and once for all the plans. */
export class MeanGains {
  readonly #slots = new Map<string, number>();
  readonly #sources: { gain: CellGain; tiltDeg: number }[] = [];
  #values = new Float64Array(0);
  #place: Vector | undefined;

  /** Cells with the same gains get the same slot. Give every cell one before asking for a gain. */
  slotOf(gain: CellGain, tiltDeg: number): number {
    const slot = this.#slots.get(gain.key) ?? this.#sources.push({ gain, tiltDeg }) - 1;
    this.#slots.set(gain.key, slot);
    return slot;
  }

  /** By slot, and only those of `slots` are sure to be there. It holds until another place is asked about. */
  at(place: Vector, slots: Int32Array): Float64Array {
    if (this.#values.length < this.#sources.length) this.#values = new Float64Array(this.#sources.length);
    const values = this.#values;
    if (place !== this.#place) values.fill(unknown);
    this.#place = place;
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (values[slot] === unknown) values[slot] = this.#sources[slot].gain.at(place, this.#sources[slot].tiltDeg);
    }
    return values;
  }
}
