import type { ImportOptions } from '../../src/import/options.ts';
import type { Preview } from '../../src/import/preview.ts';

/** What each part of the import form is given. */
export interface FormProps {
  preview: Preview;
  options: ImportOptions;
  set: (patch: Partial<ImportOptions>) => void;
}
