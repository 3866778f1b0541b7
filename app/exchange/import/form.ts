import type { Preview } from '../../../src/exchange/import/preview.ts';
import type { ImportOptions } from '../../../src/shapes/import-options.ts';

/** What each part of the import form is given. */
export interface FormProps {
  preview: Preview;
  options: ImportOptions;
  set: (patch: Partial<ImportOptions>) => void;
}
