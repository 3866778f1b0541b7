import type { Position } from '../../../network/geo.ts';

interface Band {
  /** The downlink's channel numbers. */
  first: number;
  last: number;
  /** What a fifth of one falls short of MHz. */
  offsetMhz: number;
  /** How far below the downlink the uplink lies. */
  duplexChannels: number;
  duplexMhz: number;
}

/** Bands I, II, IV, V and VIII, the ones in wide use (3GPP TS 25.101). */
const bands: Band[] = [
  { first: 10562, last: 10838, offsetMhz: 0, duplexChannels: 950, duplexMhz: 190 },
  { first: 9662, last: 9938, offsetMhz: 0, duplexChannels: 400, duplexMhz: 80 },
  { first: 1537, last: 1738, offsetMhz: 1805, duplexChannels: 225, duplexMhz: 400 },
  { first: 4357, last: 4458, offsetMhz: 0, duplexChannels: 225, duplexMhz: 45 },
  { first: 2937, last: 3088, offsetMhz: 340, duplexChannels: 225, duplexMhz: 45 },
];

const mhzOf = (channel: number, { offsetMhz }: Band): number => Number((channel / 5 + offsetMhz).toFixed(1));

/** Undefined if it is no downlink's channel. */
export function downlinkMhzOf(channel: number): number | undefined {
  const band = bands.find(({ first, last }) => channel >= first && channel <= last);
  return band && mhzOf(channel, band);
}

/** The downlink channel that goes with an uplink's. */
export function pairedChannel(uplink: number): number | undefined {
  return bands
    .map((band) => ({ ...band, channel: uplink + band.duplexChannels }))
    .find(({ first, last, channel }) => channel >= first && channel <= last)?.channel;
}

/** The downlink frequency that goes with an uplink's. */
export function pairedMhz(uplinkMhz: number): number | undefined {
  return bands
    .map((band) => ({ band, mhz: Number((uplinkMhz + band.duplexMhz).toFixed(3)) }))
    .find(({ band, mhz }) => mhz >= mhzOf(band.first, band) && mhz <= mhzOf(band.last, band))?.mhz;
}

/** Band I's uplink has the frequencies and channel numbers of band II's downlink, which only the Americas use. */
export function isUplinkAt(frequencyMhz: number, position: Position | undefined): boolean {
  if (pairedMhz(frequencyMhz) === undefined) return false;
  if (frequencyMhz < 1930 || frequencyMhz > 1990)
    return !bands.some((band) => frequencyMhz >= mhzOf(band.first, band) && frequencyMhz <= mhzOf(band.last, band));
  return position !== undefined && position.lon > -30;
}
