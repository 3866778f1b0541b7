import { BrowserWindow, session } from 'electron';
import { pageAddress, scheme } from './page.ts';

let jobs = 0;

/** Prints a report in a hidden window, with scripts off and in a session where the report is all there is. */
export async function printPdf(html: string): Promise<string> {
  const own = session.fromPartition(`report-${++jobs}`);
  own.protocol.handle(scheme, () => new Response(html, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { session: own, sandbox: true, javascript: false, spellcheck: false },
  });
  try {
    await window.loadURL(pageAddress);
    return (await window.webContents.printToPDF({ printBackground: true, preferCSSPageSize: true })).toString('base64');
  } finally {
    window.destroy();
    own.protocol.unhandle(scheme);
  }
}
