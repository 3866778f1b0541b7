import { z } from 'zod';
import { integerField } from '../network/fields.ts';
import { cellSchema, type Site } from '../network/schema.ts';
import { idSchema } from '../network/schema-parts.ts';

type Position = Pick<Site, 'lat' | 'lon'>;

/** Users at today's traffic. The last three add up to the first. */
export interface UsersLost {
  usersLost: number;
  /** Their pilot is too weak, or drowned. */
  withoutPilot: number;
  /** Full cells turn them away. */
  blocked: number;
  /** A link would need more power than it may have. */
  outOfPower: number;
}

export interface SiteLoss extends UsersLost {
  id: number;
  name: string;
  /** Those whose best server it has. */
  users: number;
}

export interface OutageRanking {
  /** With every site working. */
  usersServed: number;
  /** Those on the air, worst first. */
  sites: SiteLoss[];
}

/** A cell whose pilot or tilt changes. */
export interface Retuning {
  id: number;
  name: string;
  oldCpichDbm: number;
  cpichDbm: number;
  oldTiltDeg: number;
  tiltDeg: number;
}

/** A cell that takes users from a failed site. */
export interface Taker {
  id: number;
  name: string;
  site: string;
  usersTaken: number;
  /** The downlink's. */
  loadBefore: number;
  loadInOutage: number;
  loadCompensated: number;
}

export interface Outage {
  site: SiteLoss;
  /** Most users first. */
  takers: Taker[];
  /** What is still lost with the changes, and how many fewer users that is. */
  compensation: UsersLost & { usersRegained: number; changes: Retuning[] };
}

/** A place where a site could be built. */
export interface Candidate extends Position {
  name?: string;
  heightM?: number;
}

export interface Suggestion extends Position {
  /** The candidate's, or else one that is free. */
  name: string;
  /** What ranks it: `capacityGain`, or `usersGained` as a share of those served now if that is more. */
  gain: number;
  /** As a share of the capacity without it: with its neighbours retuned, and with nothing else changed. */
  capacityGain: number;
  capacityGainAlone: number;
  /** More users served at today's traffic, with its neighbours retuned. */
  usersGained: number;
  nearestSite: string;
  nearestSiteM: number;
  /** As it is to be built, already tuned. */
  site: Site;
  /** To the cells that exist. */
  changes: Retuning[];
}

export interface Suggestions {
  /** Alternatives, best first. Each is measured as the only new site. */
  sites: Suggestion[];
  notes: string[];
}

export const suggestionCountField = integerField('Suggestions', '', [1, 20], 'How many places to suggest.');
export const usualSuggestionCount = 3;

/** What has been worked out for a plan, for its report. */
export interface SiteAnswers {
  ranking?: OutageRanking;
  suggestions?: Suggestions;
}

export const compensationSchema = z.strictObject({
  siteId: idSchema,
  plan: z.array(cellSchema.pick({ id: true, cpichDbm: true, tiltDeg: true })),
});

export type Compensation = z.infer<typeof compensationSchema>;
