import { type Plan, withPlan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { type PilotShift, pilotShift } from '../../radio/coverage/pilots-gained-and-lost.ts';
import { type Evaluation, evaluateModel, servedShare } from '../../radio/evaluate.ts';
import { buildModel, type Model, presentPilotsMw } from '../../radio/model.ts';
import type { Settings } from '../../shapes/run-settings.ts';
import { type Guards, guardTargets, mapGuards, measureGuards } from '../problem/constraints.ts';
import { measureYardsticks, type Yardsticks } from './reference-plans.ts';

/** What a plan lacks of each guard, and of the users served at the start. Below 0, it has that much to spare. */
export interface Lacks {
  guards: Guards;
  /** It is worked out only once the guards are kept. */
  served: number;
}

export interface Judgement extends PilotShift {
  after: Evaluation;
}

/** Judges a run's plans on the crowd that figures are reported on, which no search sees. */
export class Referee {
  readonly #network: Network;
  readonly #settings: Settings;
  readonly #start: Model;
  readonly #before: Evaluation;
  readonly #targets: Guards;
  #latest: Model;

  constructor(network: Network, settings: Settings) {
    this.#network = network;
    this.#settings = settings;
    this.#start = this.#latest = buildModel(network, { isEdited: settings.tilt });
    this.#before = evaluateModel(this.#start);
    this.#targets = guardTargets(measureGuards(this.#start, presentPilotsMw(this.#start)), settings.coverageTarget);
  }

  yardsticks(): Yardsticks {
    return measureYardsticks(this.#start, this.#before, this.#settings);
  }

  lacks(plan: Plan): Lacks {
    const model = this.#modelOf(plan);
    const shares = measureGuards(model, presentPilotsMw(model));
    const guards = mapGuards(shares, (share, name) => (this.#targets[name] ?? 0) - share);
    const keepsGuards = Object.values(guards).every((lack) => lack <= 0);
    return { guards, served: keepsGuards ? this.#before.served - servedShare(model) : 0 };
  }

  judge(plan: Plan): Judgement {
    const model = this.#modelOf(plan);
    return { after: evaluateModel(model), ...pilotShift(this.#start, model) };
  }

  #modelOf(plan: Plan): Model {
    this.#latest = buildModel(withPlan(this.#network, plan), { earlier: this.#latest, isEdited: this.#settings.tilt });
    return this.#latest;
  }
}

/** A referee, here or in another thread. */
export interface Refereeing {
  lacks(plan: Plan): Lacks | Promise<Lacks>;
  judge(plan: Plan): Judgement | Promise<Judgement>;
}
