import { composeExport } from '../../src/exchange/export/exporter.ts';
import { imported } from './importing.ts';
import { withCells } from './networks.ts';

/** Exports a baseline, or a cell list, with `edits` made to the cells that they name. `files` is by tags. */
export async function exportedWith(source, edits, format, options = {}) {
  const baseline = typeof source === 'string' ? (await imported(source)).network : source;
  const network = withCells(baseline, ({ name }) => edits[name] ?? {});
  const exported = await composeExport({ scenario: { baseline, network }, format, order: [], ...options });
  const files = Object.fromEntries((exported.beside ?? []).map((file) => [file.tags.join('.'), file]));
  return { ...exported, files, said: exported.notes.join('\n') };
}
