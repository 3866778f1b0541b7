import { type SuggestionJob, suggestSites } from '../analysis/new-sites/suggestions.ts';
import { InputError } from '../network/errors.ts';
import { defaultImportOptions } from '../schemas/import-options.ts';
import type { Suggestions } from '../schemas/site-questions.ts';
import { readSources } from '../store/read-import.ts';

/** `path` is a table of candidates, or null for anywhere. */
export type SuggestionRequest = Omit<SuggestionJob, 'candidates'> & { path: string | null };

const advice =
  'The window needs columns headed Latitude and Longitude, in degrees. The command suggest-sites can be told how to read others.';

export async function suggestFromFile(
  { path, ...job }: SuggestionRequest,
  report: (fraction: number) => void,
): Promise<Suggestions> {
  if (path === null) return suggestSites({ ...job, candidates: null }, report);
  const [{ readCandidates }, { Question }] = await Promise.all([
    import('../exchange/import/candidates.ts'),
    import('../exchange/import/import-log.ts'),
  ]);
  const read = await readCandidates(readSources([path]), defaultImportOptions).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read ${path}.\n${error.message}${error instanceof Question ? `\n${advice}` : ''}`);
  });
  const { sites, notes } = suggestSites({ ...job, candidates: read.candidates }, report);
  return { sites, notes: [...read.notes, ...notes] };
}
