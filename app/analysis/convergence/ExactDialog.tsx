import { type ReactNode, useEffect, useState } from 'react';
import {
  enumerableCells,
  fittingStepDb,
  mostStates,
  stateCount,
} from '../../../src/analysis/convergence/enumeration-limits.ts';
import { messageOf } from '../../../src/network/errors.ts';
import { radioFields } from '../../../src/network/fields.ts';
import { cellsById } from '../../../src/network/plan.ts';
import { counted, formatCount } from '../../../src/network/wording.ts';
import { costName } from '../../../src/optimize/run/settings-wording.ts';
import type { Enumeration } from '../../../src/schemas/convergence.ts';
import { backend } from '../../state/connection.ts';
import { selectedCellIds } from '../../state/selection.ts';
import { setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { FormDialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { cancel, useIsWorking, Working, working } from '../Progress.tsx';
import { ExactResults } from './ExactResults.tsx';
import '../analysis.css';

/** The first step offered keeps the wait short. */
const quickStates = 500;

export function ExactDialog(): ReactNode {
  const network = useProject((project) => project.network);
  const settings = useApp((state) => state.settings);
  const [cellIds] = useState(() => [...selectedCellIds()]);
  const cells = [...cellsById(network).values()].filter(({ id }) => cellIds.includes(id));
  const own = network.radio.cpichStepDb;
  const [stepDb, setStepDb] = useState(
    () => fittingStepDb(cells, own, quickStates) ?? fittingStepDb(cells, own) ?? own,
  );
  const [answer, setAnswer] = useState<Enumeration | string | null>(null);
  const busy = useIsWorking('exact');
  useEffect(() => (): void => cancel('exact'), []);

  let refusal = '';
  try {
    enumerableCells(network, cellIds, stepDb);
  } catch (error) {
    refusal =
      cells.length === 0 ? 'Select a few neighbouring cells on the map first, with shift-click.' : messageOf(error);
  }
  const run = (): void => {
    setAnswer(null);
    void working('exact', backend.send('exact-run', { cellIds, stepDb, settings: { ...settings, onlyCarriers: null } }))
      .catch(messageOf)
      .then(setAnswer);
  };
  const changeStep = (step: number): void => {
    cancel('exact');
    setAnswer(null);
    setStepDb(step);
  };
  const problem = refusal || (typeof answer === 'string' ? answer : '');

  return (
    <FormDialog
      title={`Exact analysis of ${counted(cells.length, 'cell')}`}
      className="wide exact"
      verb={null}
      onClose={() => setState({ dialog: null })}
    >
      <div className="exact-bar">
        <p className="hint">
          Every combination of these cells’ pilots is tried, up to {formatCount(mostStates)}, with all else as it is.
          The cost is {costName(settings, network.radio)}.
        </p>
        <NumberField spec={radioFields.cpichStepDb} value={stepDb} step={0.5} onSave={changeStep} />
        <Button className="primary" disabled={busy || refusal !== ''} onClick={run}>
          {refusal ? 'Try every plan' : `Try all ${counted(stateCount(cells, stepDb), 'plan')}`}
        </Button>
      </div>
      {problem && (
        <p className="caution" role="alert">
          {problem}
        </p>
      )}
      {busy && <Working kind="exact">Trying every plan…</Working>}
      {typeof answer === 'object' && answer !== null && <ExactResults all={answer} />}
    </FormDialog>
  );
}
