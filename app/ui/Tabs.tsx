import type { ReactNode } from 'react';

interface Props<Tab extends string> {
  tabs: Record<Tab, string>;
  current: Tab | null;
  onChoose: (tab: Tab) => void;
  children?: ReactNode;
}

export function Tabs<Tab extends string>({ tabs, current, onChoose, children }: Props<Tab>): ReactNode {
  return (
    <div className="tabs">
      <div role="tablist">
        {Object.entries<string>(tabs).map(([tab, label]) => (
          <button
            key={tab}
            type="button"
            role="tab"
            aria-selected={tab === current}
            onClick={() => onChoose(tab as Tab)}
          >
            {label}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}
