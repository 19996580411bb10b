import './commands.css';
import { Command as Menu } from 'cmdk';
import { Dialog } from 'radix-ui';
import { useState, type ReactElement } from 'react';
import { familyStyle } from '../controls/family.ts';
import { searchItems, type Searchable } from '../palette/search.ts';
import { closeDialog, useSession } from '../state/session.ts';

export interface Choice extends Searchable {
  key: string;
  /** Shown at the right: a shortcut or a family. */
  hint?: string;
  family?: string;
  disabled?: boolean;
  run(): unknown;
}

/** A list to search by typing, and to choose from with the arrow keys and Enter. */
export function Finder({
  title,
  choices,
  empty,
}: {
  title: string;
  choices: Choice[];
  empty: string;
}): ReactElement {
  const [query, setQuery] = useState('');
  const [pointed, point] = useState('');
  const [opener] = useState(document.activeElement);
  const found = searchItems(choices, query).slice(0, 150);
  const choose = (choice: Choice): void => {
    closeDialog();
    choice.run();
  };
  const giveFocusBack = (event: Event): void => {
    event.preventDefault();
    if (
      opener instanceof HTMLElement &&
      !useSession.getState().dialog &&
      document.activeElement === document.body
    )
      opener.focus();
  };
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Content
          className="dialog finder nokey"
          aria-describedby={undefined}
          onCloseAutoFocus={giveFocusBack}
        >
          <Dialog.Title hidden>{title}</Dialog.Title>
          <Menu
            label={title}
            shouldFilter={false}
            loop
            vimBindings={false}
            value={pointed}
            onValueChange={point}
          >
            <Menu.Input placeholder={title} value={query} onValueChange={setQuery} />
            <Menu.List tabIndex={0}>
              {found.map((choice) => (
                <Menu.Item
                  key={choice.key}
                  value={choice.key}
                  disabled={choice.disabled}
                  style={familyStyle(choice.family)}
                  onSelect={() => choose(choice)}
                >
                  <span className={choice.family ? 'with-dot' : ''}>{choice.label}</span>
                  <small>{choice.hint}</small>
                </Menu.Item>
              ))}
            </Menu.List>
            <p className="help">
              {found.length === 0 ? empty : found.find(({ key }) => key === pointed)?.help}
            </p>
          </Menu>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
