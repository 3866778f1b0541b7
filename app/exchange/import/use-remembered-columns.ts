import { useEffect, useState } from 'react';
import type { ColumnChoices } from '../../../src/schemas/column-choices.ts';
import type { ImportOptions } from '../../../src/schemas/import-options.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';
import { backend } from '../../state/connection.ts';

export interface RememberedColumns {
  /** The preview may still change. */
  isPending: boolean;
  isInUse: boolean;
  forget: () => Promise<void>;
  /** Keeps the present choices for the next file with these headers. */
  keep: () => Promise<void>;
}

function hasChoices({ columns, units }: ColumnChoices): boolean {
  return Object.keys({ ...columns, ...units }).length > 0;
}

/** Those in the files, which no choice changes. Columns that are only numbered say nothing about another file. */
function headersOf(preview: Preview | null): string[] {
  const { tables = [], columns = [] } = preview ?? {};
  const headers = [...new Set(tables.length > 0 ? tables.flatMap((table) => table.columns) : columns)];
  return headers.every((header) => /^Column \d+$/.test(header)) ? [] : headers;
}

/** This file may have its headers in another letter case. */
function speltAs(choices: ColumnChoices, headers: string[]): ColumnChoices {
  const own = (header: string): string =>
    headers.includes(header) ? header : (headers.find((each) => each.toLowerCase() === header.toLowerCase()) ?? header);
  const columns = Object.entries(choices.columns).map(([target, header]) => [target, own(header)]);
  return { ...choices, columns: Object.fromEntries(columns) };
}

/** Once a file's headers are known, brings back the columns and units that were last chosen for them. */
export function useRememberedColumns(
  preview: Preview | null,
  options: ImportOptions,
  setOptions: (revise: (old: ImportOptions) => ImportOptions) => void,
): RememberedColumns {
  const headers = headersOf(preview);
  const key = JSON.stringify(headers);
  const [recalled, setRecalled] = useState({ key: '[]', isFound: false });
  useEffect(() => {
    if (key === '[]') return undefined;
    let wanted = true;
    void backend
      .send('columns-recall', { headers: JSON.parse(key) })
      .catch(() => null)
      .then((found) => {
        if (!wanted) return;
        const choices = found && speltAs(found, JSON.parse(key));
        if (choices !== null)
          setOptions((old) => (hasChoices(old) ? old : { ...old, ...choices, kind: old.kind ?? choices.kind }));
        setRecalled({ key, isFound: choices !== null });
      });
    return (): void => {
      wanted = false;
    };
  }, [key, setOptions]);

  const { kind, columns, units } = options;
  return {
    isPending: headers.length > 0 && recalled.key !== key,
    isInUse: recalled.key === key && recalled.isFound && hasChoices(options),
    forget: async (): Promise<void> => {
      await backend.send('columns-remember', { headers, choices: null });
      setRecalled({ key, isFound: false });
      setOptions((old) => ({ ...old, kind: null, columns: {}, units: {} }));
    },
    keep: async (): Promise<void> => {
      if (headers.length > 0 && hasChoices(options))
        await backend.send('columns-remember', { headers, choices: { kind, columns, units } });
    },
  };
}
