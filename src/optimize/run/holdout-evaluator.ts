import { withPlan } from '../../network/plan.ts';
import type { Network, Plan } from '../../network/schema.ts';
import { pilotShift } from '../../radio/coverage/pilots-gained-and-lost.ts';
import { isShadowed } from '../../radio/crowd.ts';
import { evaluateModel, todaysShares } from '../../radio/evaluate.ts';
import { buildModel, type Model, presentPilotsMw } from '../../radio/model.ts';
import type { Evaluation } from '../../schemas/figures.ts';
import type { Appraisal, HoldoutFigures, ReferencePlans } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { reorients, scoped } from '../problem/bounds.ts';
import {
  type CoverageShares,
  constraintTargets,
  coverageShares,
  lacksNothing,
  mapShares,
} from '../problem/coverage-constraints.ts';
import { type ChangeEffect, changeEffects } from '../reasons/change-effects.ts';
import { reasonsFor } from '../reasons/reasons.ts';
import { evaluateReferences } from './reference-plans.ts';

/** What a plan lacks of each constraint, and of the users served at the start. Below 0, it has that much to spare. */
export interface Shortfalls {
  constraints: CoverageShares;
  /** Or of those with a pilot at the real load, if that is more. It is worked out only once the constraints are met. */
  served: number;
}

/** Full cells transmit above the design load, and can drown pilots that coverage counts. This much of that is let pass. */
const drownedSlack = 0.0005;

/** Evaluates a run's plans on the crowd that figures are reported on, which no search sees. */
export class HoldoutEvaluator {
  readonly #whole: Network;
  readonly #network: Network;
  readonly #settings: Settings;
  readonly #start: Model;
  readonly #before: Evaluation;
  readonly #targets: CoverageShares;
  readonly #leastWithPilot: number;
  #latest: Model;

  constructor(whole: Network, settings: Settings) {
    const network = scoped(whole, settings);
    this.#whole = whole;
    this.#network = network;
    this.#settings = settings;
    this.#start = this.#latest = buildModel(network, { isEdited: reorients(settings) });
    this.#before = evaluateModel(this.#start);
    this.#targets = constraintTargets(
      coverageShares(this.#start, presentPilotsMw(this.#start)),
      settings.coverageTarget,
    );
    const allowed = Math.max(0, this.#before.coverage - this.#targets.coverage);
    this.#leastWithPilot = isShadowed(network.radio) ? todaysShares(this.#start).withPilot - allowed - drownedSlack : 0;
  }

  references(): ReferencePlans {
    return evaluateReferences(this.#start, this.#before, this.#settings);
  }

  shortfalls(plan: Plan): Shortfalls {
    const model = this.#modelOf(plan);
    const shares = coverageShares(model, presentPilotsMw(model));
    const constraints = mapShares(shares, ({ key, share }) => (this.#targets[key] ?? 0) - share);
    const keepsCoverage = lacksNothing(constraints);
    if (!keepsCoverage) return { constraints, served: 0 };
    const { served, withPilot } = todaysShares(model);
    return { constraints, served: Math.max(this.#before.served - served, this.#leastWithPilot - withPilot) };
  }

  evaluate(plan: Plan): HoldoutFigures {
    const model = this.#modelOf(plan);
    return { after: evaluateModel(model), ...pilotShift(this.#start, model) };
  }

  effects(plan: Plan): ChangeEffect[] {
    return changeEffects(this.#start, this.#modelOf(plan));
  }

  /** A plan's figures and reasons, as a run that ended on it would give them. */
  appraise(plan: Plan): Appraisal {
    const figures = { before: this.#before, ...this.evaluate(plan) };
    const planPair = { baseline: this.#whole, network: withPlan(this.#whole, plan) };
    return { ...figures, reasons: reasonsFor(changeEffects(this.#start, this.#latest), planPair, figures) };
  }

  #modelOf(plan: Plan): Model {
    this.#latest = buildModel(withPlan(this.#network, plan), {
      earlier: this.#latest,
      isEdited: reorients(this.#settings),
    });
    return this.#latest;
  }
}

/** A holdout evaluator, here or in another thread. */
export interface Holdout {
  shortfalls(plan: Plan): Shortfalls | Promise<Shortfalls>;
  evaluate(plan: Plan): HoldoutFigures | Promise<HoldoutFigures>;
  effects(plan: Plan): ChangeEffect[] | Promise<ChangeEffect[]>;
}
