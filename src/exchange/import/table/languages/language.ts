import type { Target } from '../../../../schemas/import-targets.ts';

/** Columns that tell one network from another. They are filtered on, and kept as extra columns. */
export type Facet = 'technology' | 'carrier' | 'operator';

/**
 * Headers with spaces between them, best first. Those between two bars are as good as each other, and as those between
 * the same bars in every other language.
 */
export type Headers = Partial<Record<Target | Facet, string>>;

export interface Language {
  /** Of cell lists and traffic. */
  headers: Headers;
  /** A cell list means other things by some of a drive test's headers. Positions and technologies are the same in both. */
  readingHeaders: Headers;
}
