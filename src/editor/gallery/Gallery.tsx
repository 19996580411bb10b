import './gallery.css';
import type { ReactElement } from 'react';
import type { Graph } from '../../graph/document.ts';
import { Button } from '../controls/Button.tsx';
import { Modal } from '../controls/Modal.tsx';
import { openGraph, readForEditing } from '../projects/opening.ts';
import { closeDialog } from '../state/session.ts';
import { EXAMPLES } from '../storage/examples.ts';

const PICTURES = import.meta.glob<string>('../../../graphs/pictures/*.jpg', {
  query: '?url',
  import: 'default',
  eager: true,
});

const isDungeon = ([name]: [string, string]): number => Number(name.startsWith('dungeon-'));

const ENTRIES = [...EXAMPLES]
  .toSorted((a, b) => isDungeon(a) - isDungeon(b))
  .map(([name, text]) => {
    const { title = name, description } = JSON.parse(text) as Graph;
    const open = (): void => {
      closeDialog();
      openGraph(readForEditing(text), name);
    };
    return {
      name,
      title,
      description,
      open,
      picture: PICTURES[`../../../graphs/pictures/${name}.jpg`] as string | undefined,
    };
  });

/** The examples that have a picture. */
export function GalleryCards({ described }: { described?: boolean }): ReactElement {
  return (
    <div className="gallery-cards">
      {ENTRIES.filter(({ picture }) => picture).map(({ name, title, description, picture, open }) => (
        <button key={name} type="button" aria-label={title} title={description} onClick={open}>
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
          {ENTRIES.filter(({ picture }) => !picture).map(({ name, title, description, open }) => (
            <Button key={name} className="outlined" title={description} onClick={open}>
              {title}
            </Button>
          ))}
        </div>
      </div>
    </Modal>
  );
}
