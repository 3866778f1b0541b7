import { interpolateCividis, interpolateRdBu, interpolateViridis, interpolateYlOrRd } from 'd3-scale-chromatic';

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

export const mutedColour = '#b4bcc6';

export function positionOn({ ticks }: Scale, value: number): number {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return Math.max(0, Math.min(1, (value - low) / (high - low)));
}

export function colourOn(scale: Scale, value: number): string {
  return scale.ramp(positionOn(scale, value));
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
