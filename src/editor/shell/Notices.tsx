import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { dismiss, useNotices, type Notice } from '../state/notices.ts';

function act(notice: Notice, action: Notice['action']): void {
  action?.run();
  dismiss(notice);
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`notice ${notice.tone}`}
          role={notice.tone === 'info' ? undefined : 'alert'}
        >
          <p>{notice.text}</p>
          {[notice.action, notice.alternative].map(
            (action) =>
              action && (
                <Button key={action.label} className="outlined" onClick={() => act(notice, action)}>
                  {action.label}
                </Button>
              ),
          )}
          <Button icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
