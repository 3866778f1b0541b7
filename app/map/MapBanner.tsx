import type { ReactNode } from 'react';
import { nobodyCovered } from '../../src/network/validation.ts';
import { isRunOnThisPlan, proposalOf } from '../state/shown-plan.ts';
import { type AppState, useApp } from '../state/store.ts';
import { tools } from './tools/tools.ts';

/** One line over the map: how to use the tool in hand, whose plan is on show, or what to do next. */
export function MapBanner(): ReactNode {
  const text = useApp(bannerText);
  return text && <p className="map-banner">{text}</p>;
}

function bannerText(state: AppState): string | undefined {
  const { tool, project, review } = state;
  if (tool !== 'select') return `${tools.find((info) => info.tool === tool)?.hint} Esc when done.`;
  if (project?.activeRun) {
    const { id } = project.activeRun;
    if (!isRunOnThisPlan(state))
      return `Run ${id} didn’t start from the plan as it is now, so its result can’t be applied to it.`;
    return `Run ${id}: the plan being tried. The project is unchanged.`;
  }
  if (proposalOf(state) !== null)
    return `Preview of run ${review?.id}${review?.unticked ? '’s ticked changes' : ''}. The project is unchanged until you apply it.`;
  if (project?.network.sites.length === 0) return 'Start with a few sites: choose “Site” above, then click the map.';
  if (project?.network.traffic.length === 0) return 'Now add users: choose “Traffic” above, then drag over the sites.';
  if (project?.assessment?.figures?.present.coverage === 0) return nobodyCovered;
  const { plans = [], activeId, baselineId } = project?.planSet ?? {};
  if (plans.length > 1 && activeId === baselineId)
    return 'This is the baseline. Edits here change what the other plans are measured from.';
  return undefined;
}
