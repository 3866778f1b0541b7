import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { isAssumed } from '../../src/network/assumed-values.ts';
import { isAzimuthWithinBounds } from '../../src/network/azimuths.ts';
import type { Cell } from '../../src/network/schema.ts';
import { isTiltWithinBounds, isWithinBounds } from '../../src/optimize/problem/bounds.ts';
import { attempt, Hindrance, isRefused, showError } from '../state/actions.ts';
import { updateCells } from '../state/editing.ts';
import { isStale } from '../state/shown-plan.ts';
import { useApp } from '../state/store.ts';
import { useDraft } from '../ui/use-draft.ts';
import type { SheetColumn, SheetRow } from './columns.ts';

interface Props {
  row: SheetRow;
  column: SheetColumn;
  /** Among the columns on show. */
  position: number;
}

const boundsTests: Record<string, ((cell: Cell) => boolean) | undefined> = {
  cpichDbm: isWithinBounds,
  tiltDeg: isTiltWithinBounds,
  azimuthDeg: isAzimuthWithinBounds,
};

/** One value of the cell table, edited in place where its column allows. */
export function EditableValue({ row, column, position }: Props): ReactNode {
  const value = column.read(row);
  const save = async (text: string): Promise<void> => updateCells([row.cell], column.title, column.parse?.(text) ?? {});
  const draft = useDraft(String(value), save);
  const input = useRef<HTMLInputElement>(null);
  const stale = useApp(isStale);
  const uplinkLimit = useApp(({ project }) => project?.network.radio.maxUplinkLoad ?? 1);
  // There is no room for the reason beside the value.
  useEffect(() => {
    if (draft.error) showError(new Hindrance(draft.error, () => isRefused(input.current)));
  }, [draft.error]);

  if (column.parse === undefined) {
    if (typeof value === 'string') return value;
    const isOver = Number(value) > 100 * (column.title.startsWith('UL') ? uplinkLimit : 1);
    return (
      <span className={stale ? 'stale' : isOver ? 'worse' : undefined}>
        {value === undefined ? '–' : Math.min(999, Number(value))}
      </span>
    );
  }
  const isOutOfBounds = boundsTests[column.field ?? '']?.(row.cell) === false;
  const isGuess = isAssumed(row.cell, column.field ?? '');
  const place = {
    'aria-label': `${column.title} of ${row.cell.name}`,
    'data-cell': row.cell.id,
    'data-column': position,
  };
  if (typeof value === 'boolean') {
    return (
      <input
        {...place}
        type="checkbox"
        checked={value}
        onChange={({ target }) => attempt(save(String(target.checked)))}
        onKeyDown={moveVertically}
      />
    );
  }
  return (
    <input
      {...draft.inputProps}
      ref={input}
      {...place}
      className={isOutOfBounds ? 'worse' : isGuess ? 'assumed' : undefined}
      title={draft.error ?? (isOutOfBounds ? 'Outside its bounds.' : isGuess ? 'Assumed at import.' : undefined)}
      onFocus={({ target }) => target.select()}
      onKeyDown={(event) => {
        draft.inputProps.onKeyDown?.(event);
        moveVertically(event);
      }}
    />
  );
}

function moveVertically(event: KeyboardEvent<HTMLInputElement>): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  const row = event.currentTarget.closest('tr');
  const next = event.key === 'ArrowUp' ? row?.previousElementSibling : row?.nextElementSibling;
  next?.querySelector<HTMLElement>(`[data-column="${event.currentTarget.dataset.column}"]`)?.focus();
}
