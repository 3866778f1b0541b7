import type { ReactNode } from 'react';
import { isAssumed } from '../../src/network/assumed-values.ts';
import { inEveryPlan, type Revision } from '../../src/network/assumption-changes.ts';
import type { NetworkChange } from '../../src/network/changes.ts';
import { cellFields } from '../../src/network/fields.ts';
import { cellsById } from '../../src/network/plan.ts';
import type { Cell, Network } from '../../src/network/schema.ts';
import { counted } from '../../src/network/wording.ts';
import { edit } from '../state/actions.ts';
import { Button } from '../ui/Button.tsx';

/** Under a field that an import had to assume in some of the cells. */
export function AssumedNote({ cells, field }: { cells: Cell[]; field: keyof typeof cellFields }): ReactNode {
  const marked = cells.filter((cell) => isAssumed(cell, field));
  if (marked.length === 0) return null;
  const { label } = cellFields[field];
  // The value is that of the live network, so it is as right in any other plan that has it.
  const confirming: Revision = (network: Network): NetworkChange[] => {
    const own = cellsById(network);
    const alike = marked.filter((cell) => own.get(cell.id)?.[field] === cell[field]);
    return [{ type: 'cells-update', updates: alike.map((cell) => ({ id: cell.id, patch: { [field]: cell[field] } })) }];
  };
  const confirm = (): Promise<void> =>
    edit(`confirm ${label} of ${marked.length === 1 ? marked[0].name : counted(marked.length, 'cell')}`, (_, planSet) =>
      inEveryPlan(planSet, confirming),
    );
  return (
    <p className="hint spread">
      <span className="warm">Assumed at import{cells.length > 1 && ` in ${counted(marked.length, 'cell')}`}</span>
      <Button
        className="link"
        aria-label={`Confirm the assumed ${label}`}
        title="The value is right."
        onClick={() => confirm()}
      >
        Confirm
      </Button>
    </p>
  );
}
