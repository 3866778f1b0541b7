/** Between the main process and the preload script. */
export const channels = {
  post: 'backend-post',
  message: 'backend-message',
  disconnect: 'backend-disconnect',
  command: 'command',
  open: 'open',
  chooseFile: 'choose-file',
} as const;

/** Only the main process can start a utility process, so it starts the backend's workers and relays their text. */
export type FromBackend =
  | { type: 'to-page'; text: string }
  | { type: 'tiles-allow'; host: string | null }
  | { type: 'worker-start'; worker: number }
  | { type: 'worker-post'; worker: number; text: string }
  | { type: 'worker-kill'; worker: number }
  | { type: 'print'; job: number; html: string };

export type ToBackend =
  | { type: 'printed'; job: number; pdf: string }
  | { type: 'print-failed'; job: number; message: string }
  | { type: 'from-page'; text: string }
  | { type: 'worker-message'; worker: number; text: string }
  | { type: 'worker-exit'; worker: number; code: number }
  | { type: 'close' };
