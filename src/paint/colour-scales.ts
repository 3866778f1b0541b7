import { rgb } from 'd3-color';
import {
  interpolateCividis,
  interpolateRdBu,
  interpolateViridis,
  interpolateYlOrBr,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';
import type { Terrain } from '../network/ground/schema.ts';

/** Scales are fixed, so a colour means the same in every plan, in the window and in exports. */
export interface Scale {
  unit: string;
  /** The first and the last are its ends. */
  ticks: number[];
  /** From 0 to 1. All are safe for colour-blind readers. */
  ramp: (position: number) => string;
}

export const powerScale: Scale = { unit: 'dBm', ticks: [25, 30, 35, 40], ramp: interpolateViridis };
export const changeScale: Scale = {
  unit: 'dB',
  ticks: [-8, -4, 0, 4, 8],
  ramp: (position) => interpolateRdBu(1 - position),
};
export const tiltScale: Scale = { unit: 'degrees', ticks: [0, 4, 8, 12], ramp: interpolateCividis };
export const loadScale: Scale = { unit: '%', ticks: [0, 25, 50, 75, 100], ramp: interpolateYlOrRd };

/** The one scale that follows its data, since a plain and a mountain range can't share one. */
export function heightScale({ lowestM, highestM }: Pick<Terrain, 'lowestM' | 'highestM'>): Scale {
  const stepsM = [1, 10, 100, 1000].flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  const endsAt = (stepM: number): number[] => [Math.floor(lowestM / stepM), Math.ceil(highestM / stepM)];
  const stepM = stepsM.find((each) => endsAt(each)[1] - endsAt(each)[0] <= 4) ?? highestM - lowestM;
  const [first, last] = endsAt(stepM);
  const ticks = Array.from({ length: Math.max(2, last - first + 1) }, (_, index) => (first + index) * stepM);
  return { unit: 'm above the sea', ticks, ramp: interpolateYlOrBr };
}

export const mutedColour = '#b4bcc6';

export function positionOn({ ticks }: Scale, value: number): number {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return Math.max(0, Math.min(1, (value - low) / (high - low)));
}

export function colourOn(scale: Scale, value: number): string {
  return scale.ramp(positionOn(scale, value));
}

/** Red, green, blue and alpha for each colour. */
export function paletteOf(colours: string[], mostAlpha: number): number[][] {
  return colours.map((colour) => rgb(colour)).map(({ r, g, b, opacity }) => [r, g, b, mostAlpha * opacity]);
}

/** The same for a value on a scale. */
export function shadesOf(scale: Scale, mostAlpha: number): (value: number) => number[] {
  const palette = paletteOf(
    Array.from({ length: 256 }, (_, index) => scale.ramp(index / 255)),
    mostAlpha,
  );
  return (value: number): number[] => palette[Math.round(255 * positionOn(scale, value))];
}

export const trafficRgb = [226, 98, 54];

/** Traffic is one hue, more opaque by decades. */
export const trafficScale: Scale = {
  unit: 'users per km²',
  ticks: [1, 10, 100, 1000],
  ramp: (position) => `rgba(${trafficRgb.join()},${trafficOpacity(1000 ** position)})`,
};

export function trafficOpacity(usersPerKm2: number): number {
  const position = Math.min(1, Math.log10(1 + usersPerKm2) / 3);
  return 0.12 * position + 0.5 * position ** 5;
}
