import type { ClutterClass } from '../../../network/ground/schema.ts';

export interface ClutterPreset {
  label: string;
  /** Of its files' names and titles. */
  telltale: RegExp;
  classes: ClutterClass[];
}

type Entry = [code: number, name: string, colour: string, lossDb: number, trafficWeight: number];

function classesOf(entries: Entry[]): ClutterClass[] {
  return entries.map(([code, name, colour, lossDb, trafficWeight]) => ({ code, name, colour, lossDb, trafficWeight }));
}

/**
 * The codes and their meanings are the publishers'. The losses and weights are our own choice, not measurements.
 * Losses are added to Hata's urban formula, so built-up ground has none, and open ground has less than none.
 */
export const clutterPresets = {
  worldcover: {
    label: 'ESA WorldCover',
    telltale: /world.?cover/i,
    classes: classesOf([
      [10, 'Trees', '#4d8a57', -2, 0.03],
      [20, 'Shrubs', '#b9b36b', -8, 0.03],
      [30, 'Grass', '#cfdc9a', -12, 0.08],
      [40, 'Crops', '#e8d98f', -12, 0.05],
      [50, 'Built-up', '#c8604f', 0, 1],
      [60, 'Bare ground', '#c4bcb0', -15, 0.03],
      [70, 'Snow and ice', '#eef2f6', -15, 0],
      [80, 'Water', '#6fa8d6', -18, 0],
      [90, 'Wetland', '#86bdb7', -13, 0],
      [95, 'Mangroves', '#3f9c86', -4, 0],
      [100, 'Moss and lichen', '#dcd6bb', -15, 0.01],
    ]),
  },
  nlcd: {
    label: 'NLCD',
    telltale: /nlcd/i,
    classes: classesOf([
      [11, 'Water', '#6fa8d6', -18, 0],
      [12, 'Snow and ice', '#eef2f6', -15, 0],
      [21, 'Developed, open space', '#e8cfc6', -8, 0.2],
      [22, 'Developed, low intensity', '#dc9c88', -4, 0.6],
      [23, 'Developed, medium intensity', '#c8604f', 0, 1],
      [24, 'Developed, high intensity', '#93332b', 3, 2],
      [31, 'Bare ground', '#c4bcb0', -15, 0.02],
      [41, 'Deciduous forest', '#77ad6f', -3, 0.03],
      [42, 'Evergreen forest', '#3b7549', -1, 0.03],
      [43, 'Mixed forest', '#5b9460', -2, 0.03],
      [51, 'Dwarf shrubs', '#ad9f66', -12, 0.01],
      [52, 'Shrubs', '#b9b36b', -8, 0.03],
      [71, 'Grass', '#cfdc9a', -12, 0.05],
      [72, 'Sedge', '#c3cc8c', -13, 0.01],
      [73, 'Lichen', '#dcd6bb', -15, 0.01],
      [74, 'Moss', '#b4c9ad', -15, 0.01],
      [81, 'Pasture', '#dde08a', -12, 0.05],
      [82, 'Crops', '#e8d98f', -12, 0.05],
      [90, 'Wooded wetland', '#3f9c86', -4, 0],
      [95, 'Wetland', '#86bdb7', -13, 0],
    ]),
  },
} satisfies Record<string, ClutterPreset>;
