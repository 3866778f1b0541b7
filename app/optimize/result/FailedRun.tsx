import type { ReactNode } from 'react';
import { cellsById, differ } from '../../../src/network/plan.ts';
import { counted } from '../../../src/network/wording.ts';
import type { Run } from '../../../src/schemas/run.ts';
import { backend } from '../../state/connection.ts';
import { setState, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';

/** A run that failed or was interrupted, with its last checkpoint if that would change anything. */
export function FailedRun({ run: { id, error, checkpoint, fingerprint, isUnsaved } }: { run: Run }): ReactNode {
  const network = useProject((project) => project.network);
  const fits = useProject((project) => project.fingerprint === fingerprint);
  const applied = useProject(({ runs }) => runs.find((run) => run.id === id)?.decision === 'applied');
  const cells = cellsById(network);
  const changed = checkpoint.filter((tuning) => differ(tuning, cells.get(tuning.id) ?? tuning)).length;
  const isOffered = changed > 0 && !applied && !isUnsaved;
  const close = async (): Promise<void> => {
    if (!applied) await backend.send('run-discard', { id });
    setState({ review: null });
  };
  return (
    <>
      <p className="problem" role="alert">
        {error ?? 'Pilotplan ended before this run did. The project is intact.'}
      </p>
      {isUnsaved && (
        <p role="status">
          The run has finished, and its result is kept until you quit. It is saved and shown here as soon as the disk
          has room. Or choose Save as, and pick another disk.
        </p>
      )}
      {applied && changed === 0 && <p role="status">Its last checkpoint is applied.</p>}
      {isOffered && (
        <p className={fits ? undefined : 'caution'}>
          {fits
            ? `Its last checkpoint meets the coverage target, and changes ${counted(changed, 'cell')}. A whole run would do better.`
            : 'It left a checkpoint, but the plan has been edited since. Undo those edits to apply it.'}
        </p>
      )}
      <div className="pair">
        {isOffered && (
          <Button className="primary" disabled={!fits} onClick={() => backend.send('run-apply', { id })}>
            Apply checkpoint
          </Button>
        )}
        <Button onClick={() => close()}>{isUnsaved ? 'Discard the result' : 'Close'}</Button>
      </div>
    </>
  );
}
