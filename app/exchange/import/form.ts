import type { ImportOptions } from '../../../src/schemas/import-options.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';

/** What each part of the import form is given. */
export interface FormProps {
  preview: Preview;
  options: ImportOptions;
  set: (patch: Partial<ImportOptions>) => void;
}
