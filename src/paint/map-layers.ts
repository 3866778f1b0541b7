import { interpolateBlues, interpolateMagma, schemeTableau10 } from 'd3-scale-chromatic';
import { groundOf } from '../network/ground/blobs.ts';
import type { Network, Radio } from '../network/schema.ts';
import { hasHsdpa } from '../network/services.ts';
import { bandEdges, type PilotLevel } from '../radio/coverage/level-bands.ts';
import { leastPilotChance } from '../radio/coverage/pilot-chance.ts';
import { isShadowed } from '../radio/crowd.ts';
import { pollutionWindowDb, type Raster } from '../radio/raster.ts';
import type { Layer } from '../schemas/export-options.ts';
import { heightScale, type Scale, trafficScale } from './colour-scales.ts';
import { levelClasses } from './level-classes.ts';
import { errorScale, levelScale } from './reading-layers.ts';

export type Overlay = 'none' | Layer;

export interface Sampled {
  raster: Raster;
  /** The plan being compared with, for layers that need it. */
  reference: Raster;
  radio: Radio;
}

/** A layer under the sectors: a scale or some classes, and how to read a place's value or class off the raster. */
export interface OverlayStyle {
  label: string;
  help: string;
  /** What else to know about it when the network has shadowing. */
  underShadowing?: string;
  /** For a layer that needs a reference: what to say when it finds no difference from a plan, given its name. */
  noChange?: (reference: string) => string;
  /** It reads the raster's chances, which under shadowing are smooth and slow to work out. */
  readsChances?: boolean;
  /** It needs the cells' loads under the network's traffic. */
  readsLoads?: boolean;
  /** For a layer that shows imported data instead of the model's pilots. */
  shows?: 'terrain' | 'clutter' | 'driveTests';
  /** For a layer of pilot levels, which is drawn in bands. */
  banded?: { level: PilotLevel; unit: string };
  scale?: Scale;
  classes?: [label: string, colour: string][];
  /** Undefined leaves the place clear. */
  read?: (sampled: Sampled, place: number) => number | undefined;
}

const medians = 'With shadowing, this goes by median levels.';
const mediansAndShares = 'The map shows median levels. The shares count each user’s own shadowing.';
/** A smaller change in the chance of a pilot is within the error of the draws. */
const leastChangePoints = 1;

/** Purple for less and orange for more. No change is clear, so that it suits a light or a dark map. */
function fadingToNoChange(position: number): string {
  return `rgba(${position < 0.5 ? '124,84,214' : '240,140,20'},${Math.sqrt(Math.abs(2 * position - 1)).toFixed(3)})`;
}

export const overlays: Record<Overlay, OverlayStyle> = {
  none: { label: 'None', help: '' },
  traffic: { label: 'Traffic', help: 'Where the connected users are.', scale: trafficScale },
  'best-server': {
    label: 'Best server',
    help: 'Each cell’s area: where its pilot is the strongest and gives coverage. Colours only tell neighbours apart.',
    underShadowing: medians,
    classes: schemeTableau10.map((colour) => ['', colour]),
    read: ({ raster }, place) =>
      raster.covered[place]
        ? (raster.bestServerId[place] * 7 + Math.floor(raster.bestServerId[place] / 10) * 3) % 10
        : undefined,
  },
  rscp: {
    label: 'RSCP',
    help: 'How strong the best pilot is. Grey is too weak for coverage.',
    underShadowing: mediansAndShares,
    banded: { level: 'rscp', unit: 'dBm' },
    read: ({ raster }, place) => raster.rscpDbm[place],
  },
  'ec-io': {
    label: 'Ec/Io',
    help: 'The best pilot’s share of all received power, at the design load. Grey is too little for coverage.',
    underShadowing: mediansAndShares,
    banded: { level: 'ec-io', unit: 'dB' },
    read: ({ raster }, place) => raster.ecIoDb[place],
  },
  throughput: {
    label: 'HSDPA throughput',
    help: 'What a user with a pilot gets, in the time that the cell’s other users leave.',
    underShadowing: medians,
    readsLoads: true,
    scale: { unit: 'kbit/s', ticks: [0, 1000, 2000, 3000], ramp: interpolateMagma },
    read: ({ raster: { covered, throughputKbps } }, place) =>
      covered[place] && !Number.isNaN(throughputKbps[place]) ? throughputKbps[place] : undefined,
  },
  handover: {
    label: 'Soft handover',
    help: 'Where a terminal is connected to more than one cell.',
    underShadowing: medians,
    classes: [
      ['2 cells', interpolateBlues(0.45)],
      ['3 or more', interpolateBlues(0.85)],
    ],
    read: ({ raster }, place) =>
      raster.covered[place] && raster.activeCount[place] > 1 ? Math.min(1, raster.activeCount[place] - 2) : undefined,
  },
  pollution: {
    label: 'Pilot pollution',
    help: `Pilots within ${pollutionWindowDb} dB of the best that the active set has no room for.`,
    underShadowing: medians,
    classes: [
      ['1 too many', '#f0a53a'],
      ['2 or more', '#c2401f'],
    ],
    read: ({ raster, radio }, place) =>
      raster.rscpDbm[place] >= radio.minRscpDbm && raster.polluters[place] > 0
        ? Math.min(1, raster.polluters[place] - 1)
        : undefined,
  },
  'pilot-chance': {
    label: 'Chance of a pilot',
    help: 'The share of users at each place whose best pilot has enough RSCP and Ec/Io.',
    readsChances: true,
    scale: { unit: '%; black is 60 or less', ticks: [60, 70, 80, 90, 100], ramp: interpolateMagma },
    read: ({ raster }, place) => 100 * raster.chances().usable[place],
  },
  holes: {
    label: 'Coverage holes',
    help: 'Where no pilot is good enough, whether or not anyone is there.',
    underShadowing: `With shadowing: where the chance of a usable pilot is under ${100 * leastPilotChance} %.`,
    readsChances: true,
    classes: [
      ['Too weak (RSCP)', '#7d8794'],
      ['Drowned (Ec/Io)', '#d63a6a'],
    ],
    read: ({ raster }, place) => {
      const { usable, tooWeak } = raster.chances();
      return usable[place] >= leastPilotChance ? undefined : Number(tooWeak[place] < (1 - usable[place]) / 2);
    },
  },
  'pilot-change': {
    label: 'Pilots gained and lost',
    help: 'Where the chance of a usable pilot falls (purple) or rises (orange), whether or not anyone is there.',
    noChange: (reference) => `Against ${reference}, no place in view gains or loses a pilot.`,
    readsChances: true,
    scale: { unit: 'percentage points', ticks: [-20, -10, 0, 10, 20], ramp: fadingToNoChange },
    read: ({ raster, reference }, place) => {
      const points = 100 * (raster.chances().usable[place] - reference.chances().usable[place]);
      return Math.abs(points) < leastChangePoints ? undefined : points;
    },
  },
  'rscp-change': {
    label: 'Change in RSCP',
    help: 'Where the best pilot is weaker (purple) or stronger (orange).',
    underShadowing: medians,
    noChange: (reference) => `Against ${reference}, the best pilot is the same everywhere in view.`,
    scale: { unit: 'dB', ticks: [-8, -4, 0, 4, 8], ramp: fadingToNoChange },
    read: ({ raster, reference }, place) => {
      const changeDb = raster.rscpDbm[place] - reference.rscpDbm[place];
      return Math.abs(changeDb) < 0.1 ? undefined : changeDb;
    },
  },
  terrain: { label: 'Terrain height', help: 'How high the ground is.', shows: 'terrain' },
  'land-cover': { label: 'Land cover', help: 'What is on the ground. Each class has its own loss.', shows: 'clutter' },
  measured: {
    label: 'Measured level',
    help: 'The strongest pilot that a drive test heard at each spot. Select a cell to see only its readings.',
    shows: 'driveTests',
    scale: levelScale,
  },
  'prediction-error': {
    label: 'Prediction error',
    help: 'Where the readings are, on average, weaker (purple) or stronger (orange) than the baseline predicts. Select a cell to see only its own.',
    shows: 'driveTests',
    scale: errorScale,
  },
};

/** What to add, if a layer has nothing to show. */
export function missingFor(overlay: Overlay, network: Pick<Network, 'ground' | 'services'>): string | undefined {
  const { terrain, clutter, driveTests } = groundOf(network);
  const { shows } = overlays[overlay];
  if (overlay === 'throughput' && !hasHsdpa(network))
    return 'This plan has no HSDPA service, so there is no throughput to draw.';
  if (shows === 'terrain' && terrain === null)
    return 'This plan has no terrain. Import SRTM tiles, a GeoTIFF or an ASCII grid of heights.';
  if (shows === 'clutter' && clutter === null)
    return 'This plan has no land cover. Import a raster of it, such as ESA WorldCover or NLCD.';
  if (shows === 'driveTests' && driveTests.length === 0)
    return 'This plan has no drive test. Import a table of readings, a G-NetTrack log or a Nemo file.';
  return undefined;
}

export function legendOf(
  overlay: Overlay,
  network: Pick<Network, 'ground' | 'radio'>,
): Pick<OverlayStyle, 'scale' | 'classes'> {
  const { terrain, clutter } = groundOf(network);
  const style = overlays[overlay];
  if (style.banded) return { classes: levelClasses(bandEdges(style.banded.level, network.radio)) };
  if (style.shows === 'terrain' && terrain !== null) return { scale: heightScale(terrain) };
  if (style.shows === 'clutter') return { classes: clutter?.classes.map(({ name, colour }) => [name, colour]) };
  return style;
}

export function compares(overlay: Overlay): boolean {
  return overlays[overlay].noChange !== undefined;
}

export function helpOf(overlay: Overlay, radio: Radio): string {
  const { help, underShadowing } = overlays[overlay];
  return isShadowed(radio) && underShadowing !== undefined ? `${help} ${underShadowing}` : help;
}
