import { useEffect, useState } from 'react';
import { blankPreview } from '../../../src/exchange/import/preview.ts';
import { messageOf } from '../../../src/network/errors.ts';
import type { ImportOptions } from '../../../src/schemas/import-options.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';
import { backend } from '../../state/connection.ts';
import { setState } from '../../state/store.ts';

/** The latest preview, and whether it is still that of earlier options. */
export function usePreview(paths: string[], options: ImportOptions): [preview: Preview | null, busy: boolean] {
  const [known, setKnown] = useState<{ options: ImportOptions; preview: Preview } | null>(null);
  useEffect(() => {
    let wanted = true;
    setState({ importProgress: null });
    void backend
      .send('import-preview', { paths, options })
      .catch(
        (error: unknown): Preview => ({
          ...blankPreview(options.kind ?? 'cells'),
          obstacle: { text: messageOf(error), answers: [] },
        }),
      )
      .then((preview) => wanted && preview !== null && setKnown({ options, preview }));
    return (): void => {
      wanted = false;
      // The project may have gone with the dialog.
      backend.send('import-cancel', {}).catch(() => {});
    };
  }, [paths, options]);
  return [known?.preview ?? null, known?.options !== options];
}
