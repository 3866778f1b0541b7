import type { ReactNode } from 'react';

/** A row of three labelled values. */
export function Facts({ facts, stale }: { facts: Record<string, string | undefined>; stale?: boolean }): ReactNode {
  return (
    <div className={stale ? 'facts stale' : 'facts'}>
      {Object.entries(facts).map(([label, value]) => (
        <dl key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </dl>
      ))}
    </div>
  );
}
