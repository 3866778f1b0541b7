import type { ReactNode } from 'react';
import type { AnalysisKind } from '../../src/protocol/messages.ts';
import { attempt } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { setState, useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';

/** Shows an analysis as under way until its request is answered. */
export function working<Answer>(kind: AnalysisKind, request: Promise<Answer>): Promise<Answer> {
  const show = (fraction: number | undefined): void =>
    setState(({ working: all }) => ({ working: { ...all, [kind]: fraction } }));
  show(0);
  return request.finally(() => show(undefined));
}

export function useIsWorking(kind: AnalysisKind): boolean {
  return useApp((state) => state.working[kind] !== undefined);
}

export function cancel(kind: AnalysisKind): void {
  attempt(backend.send('evidence-cancel', { kind }));
}

export function Working({ kind, children }: { kind: AnalysisKind; children: string }): ReactNode {
  const fraction = useApp((state) => state.working[kind]);
  return (
    <Waiting fraction={fraction} onCancel={() => cancel(kind)}>
      {children}
    </Waiting>
  );
}

export function Waiting({
  fraction,
  onCancel,
  children,
}: {
  fraction?: number;
  onCancel: () => void;
  children: string;
}): ReactNode {
  return (
    <div className="empty">
      <p>{children}</p>
      <progress aria-label={children} value={fraction} />
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
