import { InputError } from '../network/errors.ts';
import type { BackendMessage, Events, Params, Reply, RequestName } from './messages.ts';

interface Waiting {
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** The app's end of the protocol, over any channel of text. */
export class Client {
  readonly #post: (text: string) => void;
  readonly #waiting = new Map<number, Waiting>();
  readonly #listeners = new Map<keyof Events, ((payload: never) => void)[]>();
  #lastId = 0;
  #lost: Error | null = null;

  constructor(post: (text: string) => void) {
    this.#post = post;
  }

  send<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Reply<Name>> {
    if (this.#lost !== null) return Promise.reject(this.#lost);
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve: (result: unknown): void => resolve(result as Reply<Name>), reject });
      this.#post(JSON.stringify({ id, name, params }));
    });
  }

  listen<Name extends keyof Events>(event: Name, listener: (payload: Events[Name]) => void): void {
    this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener]);
  }

  /** The channel calls this with each message from the backend. */
  receive(text: string): void {
    const message: BackendMessage = JSON.parse(text);
    if ('event' in message) {
      for (const listener of this.#listeners.get(message.event) ?? []) listener(message.payload as never);
      return;
    }
    const waiting = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if (!('failure' in message)) waiting?.resolve(message.result);
    else waiting?.reject(new (message.failure.kind === 'input' ? InputError : Error)(message.failure.message));
  }

  /** The channel calls this when it closes. */
  disconnect(): void {
    this.#lost = new Error('The connection to Pilotplan’s backend was lost.');
    for (const { reject } of this.#waiting.values()) reject(this.#lost);
    this.#waiting.clear();
  }
}
