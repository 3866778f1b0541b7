import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { setState, useApp } from '../state/store.ts';

const goodNewsMs = 6000;

function dismiss(): void {
  setState({ notice: null });
}

/** Good news fades. Anything else stays until it is dismissed or replaced. */
export function Notices(): ReactNode {
  const notice = useApp((state) => state.notice);
  useEffect(() => {
    const timer = notice?.kind === 'done' ? setTimeout(dismiss, goodNewsMs) : undefined;
    return (): void => clearTimeout(timer);
  }, [notice]);

  if (notice === null) return null;
  return (
    <div className={`notice ${notice.kind}`} role={notice.kind === 'error' ? 'alert' : 'status'}>
      {notice.kind === 'done' ? <CircleCheck /> : <CircleAlert />}
      <p>{notice.text}</p>
      <button type="button" className="icon" aria-label="Dismiss" onClick={dismiss}>
        <X />
      </button>
    </div>
  );
}
