import type { ReactNode } from 'react';

export function FindingsView(): ReactNode {
  return <p className="empty">Colour the sectors by load to see which cells are busy.</p>;
}
