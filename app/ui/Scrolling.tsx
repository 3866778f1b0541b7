import type { ReactNode } from 'react';

/** A region that scrolls. It takes focus, so that the keyboard can scroll it even when it holds no control. */
export function Scrolling({
  label,
  className,
  children,
}: {
  label: string;
  className: string;
  children: ReactNode;
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: WCAG 2.1.1 asks for this on scrolling regions.
    <section className={className} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
