import type { ReactNode } from 'react';
import { ShadowingOffer } from '../inspector/ShadowingOffer.tsx';
import { useApp, useProject } from '../state/store.ts';
import { RunReview } from './result/RunReview.tsx';
import { RunProgress } from './run/RunProgress.tsx';
import { RunSettings } from './run/RunSettings.tsx';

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
