import { InputError, messageOf } from '../network/errors.ts';
import { parse } from '../network/parse.ts';
import {
  type BackendMessage,
  envelopeSchema,
  type Params,
  type RequestName,
  requestSchemas,
} from '../protocol/messages.ts';
import { causeOf } from '../system/files.ts';
import { handlers, slowReads } from './handlers.ts';
import { type Host, Session } from './session.ts';

/** The backend's end of the protocol. A shell feeds it requests, and carries its replies and events. */
export class Backend {
  readonly #session: Session;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host, broadcast: (text: string) => void) {
    this.#session = new Session(host, (event, payload) => broadcast(encode({ event, payload })));
  }

  /** Answers a request. It never rejects: a failure is an answer too. */
  async handle(text: string): Promise<string> {
    let id = 0;
    try {
      const envelope = parse(envelopeSchema, JSON.parse(text));
      id = envelope.id;
      if (!isRequestName(envelope.name)) throw new InputError(`There is no request called "${envelope.name}".`);
      return encode({ id, result: (await this.request(envelope.name, envelope.params)) ?? null });
    } catch (error) {
      const cause = causeOf(error);
      const kind =
        cause !== undefined || error instanceof InputError || error instanceof SyntaxError ? 'input' : 'internal';
      if (kind === 'internal') console.error(error);
      return encode({ id, failure: { kind, message: cause ?? messageOf(error) } });
    }
  }

  /** Checks a request and runs it once those before it have ended. */
  request<Name extends RequestName>(name: Name, params: unknown): Promise<unknown> {
    const done = this.#queue.then(() =>
      handlers[name](this.#session, parse(requestSchemas[name], params) as Params<Name>),
    );
    if (!slowReads.has(name)) this.#queue = done.catch(() => {});
    return done;
  }

  /** Stores the best plan of any run, closes the project and ends the workers. */
  async close(): Promise<void> {
    const ended = this.#queue.then(() => this.#session.end());
    this.#queue = ended.catch(() => {});
    await ended;
  }
}

function isRequestName(name: string): name is RequestName {
  return Object.hasOwn(requestSchemas, name);
}

function encode(message: BackendMessage): string {
  return JSON.stringify(message);
}
