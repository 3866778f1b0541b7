import type { ReactNode } from 'react';
import type { Excess } from '../../../src/exchange/import/traffic/excess-traffic.ts';
import { counted } from '../../../src/network/wording.ts';

interface Props {
  excess: Excess;
  onScale: (users: number) => void;
  onKeep: () => void;
}

export function ExcessQuestion({ excess: { text, usualUsers }, onScale, onKeep }: Props): ReactNode {
  return (
    <div className="caution" role="alert">
      <p>{text} How many are connected in the busy hour? If you know, enter it as Users in all.</p>
      <button type="button" className="small" onClick={() => onScale(usualUsers)}>
        Scale to {counted(usualUsers, 'user')}, a usual load
      </button>
      <button type="button" className="small" onClick={onKeep}>
        Keep them all
      </button>
    </div>
  );
}
