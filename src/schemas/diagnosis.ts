export interface NamedCell {
  id: number;
  name: string;
}

/** `share` is of all that the cell, or its users, must overcome. */
export interface Interferer extends NamedCell {
  share: number;
}

export interface Neighbour extends NamedCell {
  /** Those who have both cells in their active set, and their share of the first cell's users in handover. */
  users: number;
  share: number;
  distanceM: number;
  scramblingCode?: number;
  /** The cell itself or its other neighbours, where they have the same scrambling code. */
  clashesWith: string[];
}

/** The first four, over the maximum, are the downlink load, which counts each user on its best server alone. */
export interface PowerUse {
  pilotW: number;
  commonW: number;
  ownUsersW: number;
  hsdpaW: number;
  maxW: number;
  /** Soft handover adds legs to other cells' users, and their legs spare it some of `ownUsersW`. */
  handoverLegsW: number;
  handoverSavingW: number;
}

export interface CellStory extends NamedCell {
  /** Only where the network lists its carriers. */
  carrier?: string;
  scramblingCode?: number;
  /** Those of whom it is the best server. */
  users: number;
  /** Those of other cells who have it in their active set. */
  handoverUsers: number;
  /** The share of its users that it turns away. */
  blocked: number;
  /** Half of its users are nearer than the first, and nine in ten than the second. Null without users. */
  distances: { medianM: number; farM: number } | null;
  uplinkLoad: number;
  downlinkLoad: number;
  power: PowerUse;
  /** What its users hear, each weighed by the power that it takes to overcome. The three shares add up to 1. */
  downlink: { ownCell: number; otherCells: number; noise: number; interferers: Interferer[] };
  /** The two loads add up to `uplinkLoad`. An interferer stands for its users. */
  uplink: { ownLoad: number; othersLoad: number; interferers: Interferer[] };
  /** On its own carrier, those that share the most users first. */
  neighbours: Neighbour[];
}

export type FindingKind = 'overload' | 'overshoot' | 'pollution' | 'hole' | 'code-clash' | 'idle';

/** A run for capacity on a few cells. */
export interface Fix {
  cells: NamedCell[];
  tilt: boolean;
  /** Null keeps the present coverage. */
  coverageTarget: number | null;
}

export interface NetworkFinding {
  kind: FindingKind;
  /** The cell most concerned, which is the first of `cells`. */
  cell: string;
  cells: NamedCell[];
  /** The users affected, by which findings are ranked. */
  users: number;
  text: string;
  /** What the fix does, or why there is none. */
  advice: string;
  fix: Fix | null;
  place: { lat: number; lon: number; radiusM: number };
}

export interface Diagnosis {
  /** The worst first. */
  findings: NetworkFinding[];
  /** The enabled cells, in the network's order. */
  cells: CellStory[];
}
