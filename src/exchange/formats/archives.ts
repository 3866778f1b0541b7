import { Gunzip, Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../../network/errors.ts';
import { limits, requireAtMost, requireSize } from '../../network/limits.ts';

/** Deflate expands about a thousandfold at most, so a piece this small can't overshoot the limit by much. */
const pieceBytes = 16_384;
const mostEntries = 10_000;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The size at the end may lie, so what comes out is counted too.
  const declared = bytes.length < 18 ? 0 : view.getUint32(bytes.length - 4, true);
  const [count, pieces] = [counter(), [] as Uint8Array[]];
  const stream = new Gunzip((piece) => {
    count(piece.length);
    pieces.push(piece);
  });
  feed(stream, bytes);
  const whole = joined(pieces);
  // A file of several members declares only the last one's size.
  if (whole.length < declared) throw damaged();
  return whole;
}

/** An archive's files by name. Those that `isWanted` turns down are never unpacked. */
export function unzip(bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, Uint8Array> {
  const [count, countDeclared] = [counter(), counter()];
  const files = new Map<string, Uint8Array>();
  let [entries, unfinished] = [0, 0];
  const stream = new Unzip((file) => {
    requireAtMost(++entries, mostEntries, 'files in the archive');
    if (
      file.name.endsWith('/') ||
      /(^|\/)(__MACOSX\/|\.)/.test(file.name.replace(/\.rels$/, '')) ||
      !isWanted(file.name)
    )
      return;
    countDeclared(file.originalSize ?? 0);
    const pieces: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error: Error | null, piece: Uint8Array, isLast: boolean): void => {
      if (error) throw error;
      count(piece.length);
      pieces.push(piece);
      if (!isLast) return;
      files.set(file.name, joined(pieces));
      unfinished--;
    };
    file.start();
  });
  stream.register(UnzipInflate);
  feed(stream, bytes);
  if (unfinished > 0) throw damaged();
  return files;
}

function counter(): (bytes: number) => void {
  let total = 0;
  return (bytes: number): void => {
    total += bytes;
    requireSize(total, limits.fileBytes, 'unpacks to');
  };
}

function feed(stream: Gunzip | Unzip, bytes: Uint8Array): void {
  try {
    for (let at = 0; at < bytes.length; at += pieceBytes)
      stream.push(bytes.subarray(at, at + pieceBytes), at + pieceBytes >= bytes.length);
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

function damaged(): InputError {
  return new InputError('The archive is damaged, cut short or protected by a password. Get another copy of it.');
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
