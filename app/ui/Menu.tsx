import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  note?: ReactNode;
  disabled?: boolean;
  action: () => void;
}

interface Props {
  className?: string;
  title?: string;
  groups: MenuItem[][];
  children: ReactNode;
}

export function Menu({ className, title, groups, children }: Props): ReactNode {
  return (
    // A modal menu injects a style element, which the content security policy forbids.
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger className={className} title={title}>
        {children}
        <ChevronDown />
      </Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {groups.map((items) => (
            <Dropdown.Group key={items.map(({ label }) => label).join()}>
              {items.map(({ label, note, disabled, action }) => (
                <Dropdown.Item key={label} disabled={disabled} onSelect={action}>
                  {label} <span className="hint">{note}</span>
                </Dropdown.Item>
              ))}
            </Dropdown.Group>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
