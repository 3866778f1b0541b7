import type { Target } from '../../../../schemas/import-targets.ts';

/** Columns that tell one network from another. They are filtered on, and kept as extra columns. */
export type Facet = 'technology' | 'carrier' | 'operator';

/** Terms with spaces between them. A hyphen joins the words of one, and `{a,b,}` stands for a, b or nothing. */
export type Terms = string;

/**
 * Terms, best first. Those between two bars are as good as each other, and as those between the same bars in every
 * other language. Some of these ranks say more:
 * - of `lat` and `lon`, the third is for grid coordinates;
 * - of `tiltDeg`, the first is for a total;
 * - of `users`, the third is for people who aren't all connected;
 * - those of `carrier` are for a channel, a frequency, a band and a name.
 */
export type Headers = Partial<Record<Target | Facet, Terms>>;

export type Hemisphere = 'N' | 'S' | 'E' | 'W';

export interface Language {
  /** Of cell lists and traffic. */
  headers: Headers;
  /** A cell list means other things by some of a drive test's headers. Positions and technologies are the same in both. */
  readingHeaders: Headers;
  /** Words that a header means the same without, such as "of". */
  fillers: Terms;
  /** What marks a channel or a frequency as the uplink's. */
  uplink: Terms;
  /** By their English symbols. */
  units: Partial<Record<'m' | 'deg' | 'dbm' | 'dbw' | 'dbi' | 'dbd' | 'db' | 'w' | 'mw' | 'mhz' | 'erl' | 'mb', Terms>>;
  hemispheres: Record<Hemisphere, Terms>;
  /** Degrees, minutes and seconds, where words stand for their signs. */
  angleParts: Terms;
  yes: Terms;
  no: Terms;
  omni: Terms;
  microwave: Terms;
}

export function termsIn(terms: Terms): string[] {
  return terms.split(/\s+/).filter(Boolean).flatMap(spellingsOf);
}

function spellingsOf(term: string): string[] {
  const choice = /\{([^{}]*)\}/.exec(term);
  return choice === null ? [term] : choice[1].split(',').flatMap((each) => spellingsOf(term.replace(choice[0], each)));
}
