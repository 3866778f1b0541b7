import type { ReactNode } from 'react';
import { ShadowingOffer } from '../inspector/ShadowingOffer.tsx';
import { useApp, useProject } from '../state/store.ts';
import { RunProgress } from './RunProgress.tsx';
import { RunReview } from './RunReview.tsx';
import { RunSettings } from './RunSettings.tsx';

export function RunPanel(): ReactNode {
  const activeRun = useProject((project) => project.activeRun);
  const review = useApp((state) => state.review);
  if (activeRun !== null) return <RunProgress run={activeRun} />;
  return (
    <>
      {review !== null && <RunReview run={review} />}
      <ShadowingOffer />
      <RunSettings />
    </>
  );
}
