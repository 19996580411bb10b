import './gallery.css';
import type { ReactElement } from 'react';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { openGraph, readForEditing } from '../projects/opening.ts';
import { closeDialog } from '../state/session.ts';
import { PICTURED_EXAMPLES, STUDIES } from './entries.ts';

function open(name: string, text: string): void {
  closeDialog();
  openGraph(readForEditing(text), name);
}

/** The examples that have a picture. */
export function GalleryCards({ described }: { described?: boolean }): ReactElement {
  return (
    <div className="gallery-cards">
      {PICTURED_EXAMPLES.map(({ name, title, description, picture, text }) => (
        <button
          key={name}
          type="button"
          aria-label={title}
          title={description}
          onClick={() => open(name, text)}
        >
          <img src={picture} alt="" loading="lazy" />
          <strong>{title}</strong>
          {described && <span className="help">{description}</span>}
        </button>
      ))}
    </div>
  );
}

export function Gallery(): ReactElement {
  return (
    <Modal
      className="gallery"
      title="Gallery"
      description="Open one, read the notes under its nodes, and make it yours. What you had stays in Projects."
    >
      <div className="gallery-body">
        <GalleryCards described />
        <h3>Studies</h3>
        <div className="button-row">
          {STUDIES.map(({ name, title, description, text }) => (
            <Button key={name} className="outlined" title={description} onClick={() => open(name, text)}>
              {title}
            </Button>
          ))}
        </div>
      </div>
    </Modal>
  );
}
